package org.audb.database.internal.rewrite.sql;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.audb.database.internal.rewrite.sql.Expr.StepColumn;
import org.audb.database.internal.rewrite.sql.RowOrigin.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A set of rows in a {@link StatementBuilder}. Every column has a name of its own in the whole
 * script, and passes through later steps by itself. A column can be added at any time, and costs
 * nothing unless the result depends on it.
 */
public final class StepRows {

  /**
   * How a column is computed.
   *
   * @param expressions one for each input of a union, and else just one
   * @param leading whether it belongs in the SELECT that makes the rows, as an aggregate does
   */
  record Definition(List<Expr> expressions, boolean leading) {}

  private final StatementBuilder script;
  private final RowOrigin origin;
  private final Map<StepColumn, Definition> definitions = new LinkedHashMap<>();
  private final Map<Definition, StepColumn> names = new HashMap<>();
  private @Nullable StepRows shortcut;

  StepRows(StatementBuilder script, RowOrigin origin) {
    this.script = script;
    this.origin = origin;
  }

  /** Rows made by repeating others, with the column that tells the repeats apart. */
  public record Series(StepRows rows, Expr number) {}

  public StatementBuilder script() {
    return script;
  }

  public Target target() {
    return script.target();
  }

  /** A short way to write the value: a column, or a plain constant. */
  public Expr define(String stem, Expr expression) {
    return Sql.isConstant(expression) ? expression : column(stem, expression);
  }

  /** A column that holds the value. A window call is a value too. */
  public Expr column(String stem, Expr expression) {
    return expression instanceof StepColumn column && has(column)
        ? expression
        : add(stem, new Definition(List.of(expression), false));
  }

  /** A column of a source or an aggregate of a grouping. A union takes a value from each input. */
  public Expr take(String stem, Expr... expressions) {
    return add(stem, new Definition(List.of(expressions), true));
  }

  /** A value of these rows, of which there is just one, for the conditions of later rows. */
  public Expr lookUp(String stem, Expr value) {
    return new Expr.ScalarLookup(this, add(stem, new Definition(List.of(value), false)));
  }

  /** An aggregate of a grouping. */
  public Expr take(String stem, SqlFold fold) {
    return fold.isZero() ? Sql.ZERO : take(stem, fold.call(target(), null));
  }

  /** A window function of these rows. */
  public Expr window(String stem, SqlFold fold, WindowClause over) {
    return fold.isZero() ? Sql.ZERO : column(stem, fold.call(target(), over));
  }

  public StepRows filter(String label, Expr condition) {
    return condition.equals(Sql.TRUE)
        ? this
        : script.add(next(Kind.FILTER, label).where(condition));
  }

  /**
   * The same rows, showing only what is then defined on them. That gives the other side of a
   * self-join its own names.
   */
  public StepRows sealed(String label) {
    return script.add(next(Kind.SEALED, label));
  }

  public StepRows join(String label, StepRows right, Expr condition) {
    return script.add(RowOrigin.of(Kind.JOIN, label, List.of(this, right)).where(condition));
  }

  public StepRows leftJoin(String label, StepRows right, Expr condition) {
    return script.add(RowOrigin.of(Kind.LEFT_JOIN, label, List.of(this, right)).where(condition));
  }

  /** A row for each value of the key columns, or one row if there are none. */
  public StepRows group(String label, List<Expr> keys) {
    return script.add(next(Kind.GROUP, label).groupBy(keys));
  }

  /** Like {@link #group}, but columns that depend on the keys stay in reach. */
  public StepRows regroup(String label, List<Expr> keys) {
    return script.add(next(Kind.REGROUP, label).groupBy(keys));
  }

  /** Each row once for each number from {@code first} to {@code last}, which is not less. */
  public Series series(String label, Expr first, Expr last) {
    StepRows repeated = script.add(next(Kind.SERIES, label));
    return new Series(repeated, repeated.take(label, first, last));
  }

  /** The first rows in an order. */
  public StepRows first(List<OrderItem> order, long limit) {
    return script.add(next(Kind.ORDERED, "top").orderBy(order, OptionalLong.of(limit)));
  }

  StepRows sorted(List<OrderItem> order) {
    return script.add(next(Kind.ORDERED, "ranges").orderBy(order, OptionalLong.empty()));
  }

  /** Says that these are the earlier rows with more columns, and needless if none is used. */
  StepRows extending(StepRows earlier) {
    shortcut = earlier;
    return this;
  }

  @Nullable StepRows shortcut() {
    return shortcut;
  }

  RowOrigin origin() {
    return origin;
  }

  /** In an order in which each refers only to those before it. */
  Map<StepColumn, Definition> definitions() {
    return definitions;
  }

  boolean has(StepColumn column) {
    return definitions.containsKey(column) || origin.passes(column);
  }

  private RowOrigin next(Kind kind, String label) {
    return RowOrigin.of(kind, label, List.of(this));
  }

  private StepColumn add(String stem, Definition definition) {
    StepColumn name = names.computeIfAbsent(definition, unused -> script.newColumn(stem));
    definitions.putIfAbsent(name, definition);
    return name;
  }
}
