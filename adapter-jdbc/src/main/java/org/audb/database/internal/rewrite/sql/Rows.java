package org.audb.database.internal.rewrite.sql;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.audb.database.internal.rewrite.sql.Origin.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A set of rows in a {@link Script}. Every column has a name of its own in the whole script, and
 * passes through later steps by itself. A column can be added at any time, and costs nothing unless
 * the result depends on it.
 */
public final class Rows {
  private static final Pattern CONSTANT = Pattern.compile("TRUE|FALSE|\\d+");

  /**
   * How a column is computed.
   *
   * @param expressions one for each input of a union, and else just one
   * @param leading whether it belongs in the SELECT that makes the rows, as an aggregate does
   */
  record Definition(List<String> expressions, boolean leading) {}

  private final Script script;
  private final Origin origin;
  private final Map<String, Definition> definitions = new LinkedHashMap<>();
  private final Map<Definition, String> names = new HashMap<>();
  private @Nullable Rows shortcut;

  Rows(Script script, Origin origin) {
    this.script = script;
    this.origin = origin;
  }

  /** Rows made by repeating others, with the column that tells the repeats apart. */
  public record Series(Rows rows, String number) {}

  public Script script() {
    return script;
  }

  public Target target() {
    return script.target();
  }

  /** Whether an expression is a truth value or a count, written out. */
  public static boolean isConstant(String expression) {
    return CONSTANT.matcher(expression).matches();
  }

  /** A short way to write the value: a column, or a plain constant. */
  public String define(String stem, String expression) {
    return isConstant(expression) ? expression : column(stem, expression);
  }

  /** A column that holds the value. A window call is a value too. */
  public String column(String stem, String expression) {
    return Script.isColumn(expression) && has(expression)
        ? expression
        : add(stem, new Definition(List.of(expression), false));
  }

  /** A column of a source or an aggregate of a grouping. A union takes a value from each input. */
  public String take(String stem, String... expressions) {
    return add(stem, new Definition(List.of(expressions), true));
  }

  /** An aggregate of a grouping. */
  public String take(String stem, Fold fold) {
    return fold.isZero() ? Sql.ZERO : take(stem, fold.sql(target(), ""));
  }

  /** A window function of these rows. */
  public String window(String stem, Fold fold, String over) {
    return fold.isZero() ? Sql.ZERO : column(stem, fold.sql(target(), over));
  }

  public Rows filter(String label, String condition) {
    return condition.equals(Sql.TRUE) ? this : next(Kind.FILTER, label, condition);
  }

  /**
   * The same rows, showing only what is then defined on them. That gives the other side of a
   * self-join its own names.
   */
  public Rows sealed(String label) {
    return next(Kind.SEALED, label, "");
  }

  public Rows join(String label, Rows right, String condition) {
    return script.add(new Origin(Kind.JOIN, label, List.of(this, right), condition));
  }

  public Rows leftJoin(String label, Rows right, String condition) {
    return script.add(new Origin(Kind.LEFT_JOIN, label, List.of(this, right), condition));
  }

  /** A row for each value of the key columns, or one row if there are none. */
  public Rows group(String label, List<String> keys) {
    return script.add(new Origin(Kind.GROUP, label, List.of(this), "", keys));
  }

  /** Like {@link #group}, but columns that depend on the keys stay in reach. */
  public Rows regroup(String label, List<String> keys) {
    return script.add(new Origin(Kind.REGROUP, label, List.of(this), "", keys));
  }

  /** Each row once for each number from {@code first} to {@code last}, which is not less. */
  public Series series(String label, String first, String last) {
    Rows repeated = next(Kind.SERIES, label, "");
    return new Series(repeated, repeated.take(label, first, last));
  }

  /** The first rows in an order. */
  public Rows first(List<Order> order, long limit) {
    return next(Kind.ORDERED, "top", "ORDER BY " + Order.list(order) + " LIMIT " + limit);
  }

  Rows sorted(List<Order> order) {
    return next(Kind.ORDERED, "ranges", "ORDER BY " + Order.list(order));
  }

  /** Says that these are the earlier rows with more columns, and needless if none is used. */
  Rows extending(Rows earlier) {
    shortcut = earlier;
    return this;
  }

  @Nullable Rows shortcut() {
    return shortcut;
  }

  Origin origin() {
    return origin;
  }

  /** In an order in which each refers only to those before it. */
  Map<String, Definition> definitions() {
    return definitions;
  }

  boolean has(String column) {
    return definitions.containsKey(column) || origin.passes(column);
  }

  private Rows next(Kind kind, String label, String clause) {
    return script.add(new Origin(kind, label, List.of(this), clause));
  }

  private String add(String stem, Definition definition) {
    String name = names.computeIfAbsent(definition, unused -> script.newColumn(stem));
    definitions.putIfAbsent(name, definition);
    return name;
  }
}
