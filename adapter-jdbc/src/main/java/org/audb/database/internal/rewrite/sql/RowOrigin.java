package org.audb.database.internal.rewrite.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.audb.database.internal.rewrite.sql.Expr.StepColumn;
import org.jspecify.annotations.Nullable;

/**
 * Where some {@link StepRows} come from: the clauses of a SELECT, other than its select list.
 *
 * @param label what the step is for, which shows in its name
 * @param source what a SOURCE reads
 * @param condition that of a source, filter or join
 * @param keys the columns of a GROUP BY
 */
record RowOrigin(
    Kind kind,
    String label,
    List<StepRows> inputs,
    @Nullable FromItem source,
    Expr condition,
    List<Expr> keys,
    List<OrderItem> order,
    OptionalLong limit) {
  enum Kind {
    SOURCE,
    FILTER,
    /** Shows no column of its input. */
    SEALED,
    JOIN,
    LEFT_JOIN,
    /** Shows only the keys of its input. */
    GROUP,
    /** Groups by its keys and by whatever else is asked of it. */
    REGROUP,
    SERIES,
    ORDERED,
    UNION
  }

  static RowOrigin of(Kind kind, String label, List<StepRows> inputs) {
    return new RowOrigin(
        kind, label, inputs, null, Sql.TRUE, List.of(), List.of(), OptionalLong.empty());
  }

  static RowOrigin reading(String label, FromItem source) {
    return new RowOrigin(
        Kind.SOURCE,
        label,
        List.of(),
        source,
        Sql.TRUE,
        List.of(),
        List.of(),
        OptionalLong.empty());
  }

  RowOrigin where(Expr test) {
    return new RowOrigin(kind, label, inputs, source, test, keys, order, limit);
  }

  RowOrigin groupBy(List<Expr> columns) {
    return new RowOrigin(kind, label, inputs, source, condition, columns, order, limit);
  }

  RowOrigin orderBy(List<OrderItem> items, OptionalLong rows) {
    return new RowOrigin(kind, label, inputs, source, condition, keys, items, rows);
  }

  /** The columns of its inputs that the clauses read. */
  List<StepColumn> columns() {
    List<StepColumn> read = new ArrayList<>(condition.columns());
    order.forEach(key -> read.addAll(key.column().columns()));
    keys.forEach(key -> read.addAll(key.columns()));
    return read;
  }

  /** Whether the rows show a column that an input has. */
  boolean passes(StepColumn column) {
    return switch (kind) {
      case SOURCE, SEALED, UNION -> false;
      case GROUP -> keys.contains(column);
      default -> inputs.stream().anyMatch(input -> input.has(column));
    };
  }

  /** Whether the SELECT that makes the rows can compute ordinary columns as well. */
  boolean computes() {
    return switch (kind) {
      case FILTER, SEALED, JOIN, LEFT_JOIN -> true;
      default -> false;
    };
  }

  boolean groups() {
    return kind == Kind.GROUP || kind == Kind.REGROUP;
  }
}
