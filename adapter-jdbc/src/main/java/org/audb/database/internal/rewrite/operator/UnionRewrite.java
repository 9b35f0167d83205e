package org.audb.database.internal.rewrite.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.value.SqlRange;
import org.audb.database.internal.rewrite.value.SqlValue;

/** UNION ALL. */
public final class UnionRewrite {
  private final List<SqlRelation> inputs;
  private final StepRows rows;

  /** The rows of all inputs, in no order yet. */
  UnionRewrite(List<SqlRelation> inputs) {
    this.inputs = inputs;
    this.rows =
        inputs
            .get(0)
            .rows()
            .script()
            .union("union", inputs.stream().map(SqlRelation::rows).toList());
  }

  /** The inputs, one after the other. */
  public static SqlRelation unionAll(List<SqlRelation> inputs, List<ValueType> types) {
    UnionRewrite union = new UnionRewrite(inputs.stream().map(SqlRelation::identified).toList());
    List<OrderItem> order =
        List.of(OrderItem.ascending(union.branch()), OrderItem.ascending(union.id()));
    return SqlRelation.ordered(union.rows, union.columns(types), union.counts(), order);
  }

  StepRows rows() {
    return rows;
  }

  /** The number of the input that a row comes from. */
  Expr branch() {
    return rows.take(
        "branch", IntStream.range(0, inputs.size()).mapToObj(Sql::number).toArray(Expr[]::new));
  }

  /** A row's id in its input. */
  Expr id() {
    return merge("id", inputs, SqlRelation::id);
  }

  SqlCounts counts() {
    return new SqlCounts(
        merge("row lb", inputs, input -> input.counts().lb()),
        merge("row sg", inputs, input -> input.counts().sg()),
        merge("row ub", inputs, input -> input.counts().ub()));
  }

  List<SqlValue> columns(List<ValueType> types) {
    List<SqlValue> columns = new ArrayList<>();
    for (ValueType type : types) {
      int index = columns.size();
      columns.add(column(inputs.stream().map(input -> input.columns().get(index)).toList(), type));
    }
    return columns;
  }

  private SqlValue column(List<SqlValue> given, ValueType type) {
    List<SqlValue> parts = given.stream().map(part -> part.widenedTo(type, rows.target())).toList();
    Expr guess = merge("value", parts, SqlValue::guess);
    if (parts.stream().allMatch(SqlValue::isPoint)) {
      return SqlValue.point(
          type, guess, parts.stream().anyMatch(part -> part.range().isNullable()));
    }
    return new SqlValue(
        guess,
        new SqlRange(
            type,
            merge("value lb", parts, part -> part.range().lb()),
            merge("value ub", parts, part -> part.range().ub()),
            merge("value null", parts, part -> part.range().canNull()),
            merge("value value", parts, part -> part.range().canValue()),
            parts.stream()
                .map(part -> part.range().shape())
                .reduce(SqlRange.Shape.CLOSED, SqlRange.Shape::with)));
  }

  private <T> Expr merge(String stem, List<T> parts, Function<T, Expr> part) {
    List<Expr> all = parts.stream().map(part).toList();
    boolean constant = Sql.isConstant(all.get(0)) && all.stream().distinct().count() == 1;
    return constant ? all.get(0) : rows.take(stem, all.toArray(Expr[]::new));
  }
}
