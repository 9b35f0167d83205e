package org.audb.database.internal.rewrite.sql;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import org.audb.database.internal.rewrite.sql.Expr.StepColumn;
import org.audb.database.internal.rewrite.sql.RowOrigin.Kind;

/** One statement while it is being built. */
public final class StatementBuilder {
  private static final int MAX_STEM = 24;

  private final Target target;
  private final List<StepRows> all = new ArrayList<>();
  private final List<String> tableNames = new ArrayList<>();
  private int columns;

  public StatementBuilder(Target target) {
    this.target = target;
  }

  public Target target() {
    return target;
  }

  /** The rows of a stored table, whose columns {@link #stored} names. */
  public StepRows table(List<String> path) {
    return table(path, Sql.TRUE);
  }

  /** Those of them that pass a test of their stored columns. */
  public StepRows table(List<String> path, Expr test) {
    return add(reading(path).where(test));
  }

  /** The first of those. */
  public StepRows firstOfTable(List<String> path, Expr test, OrderItem order, long limit) {
    return add(reading(path).where(test).orderBy(List.of(order), OptionalLong.of(limit)));
  }

  public Expr stored(String column) {
    return new Expr.TableColumn(column);
  }

  /** Constant rows. {@link #stored} knows their columns as {@code c0}, {@code c1} and so on. */
  public StepRows values(List<List<Expr>> rows) {
    return add(RowOrigin.reading("values", new FromItem.ConstantRows(rows)));
  }

  public StepRows union(String label, List<StepRows> inputs) {
    return add(RowOrigin.of(Kind.UNION, label, inputs));
  }

  /** The statement that returns the named values of some rows. The order may be empty. */
  public PlainStatement select(
      StepRows rows, List<Expr> values, List<String> names, List<OrderItem> order) {
    Set<StepColumn> needed = new LinkedHashSet<>();
    values.forEach(value -> needed.addAll(value.columns()));
    order.forEach(key -> needed.addAll(key.column().columns()));
    StepPrinter printer = new StepPrinter(target, stepPrefix());
    SelectLayer.plan(all, rows, needed).forEach(printer::print);
    return printer.finish(rows, values, names, order);
  }

  StepRows add(RowOrigin origin) {
    StepRows rows = new StepRows(this, origin);
    all.add(rows);
    return rows;
  }

  /** A column with a new name that recalls the stem and needs no quotes anywhere. */
  StepColumn newColumn(String stem) {
    String plain = stem.toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", "_").replaceAll("^_|_$", "");
    plain = plain.isEmpty() ? "value" : plain.substring(0, Math.min(plain.length(), MAX_STEM));
    return new StepColumn(plain + "_" + ++columns);
  }

  private RowOrigin reading(List<String> path) {
    path.forEach(part -> tableNames.add(part.toLowerCase(Locale.ROOT)));
    return RowOrigin.reading("table", new FromItem.NamedTable(path));
  }

  /** A step must not hide a table. */
  private String stepPrefix() {
    String prefix = "au";
    while (hidesTable(prefix)) {
      prefix += "x";
    }
    return prefix;
  }

  private boolean hidesTable(String prefix) {
    return tableNames.stream().anyMatch(name -> name.matches("(?s)" + prefix + "\\d+_.*"));
  }
}
