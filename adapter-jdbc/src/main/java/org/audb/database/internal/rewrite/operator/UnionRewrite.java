package org.audb.database.internal.rewrite.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Order;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.value.Range;
import org.audb.database.internal.rewrite.value.Value;

/** UNION ALL. */
public final class UnionRewrite {
  private final List<Encoded> inputs;
  private final Rows rows;

  /** The rows of all inputs, in no order yet. */
  UnionRewrite(List<Encoded> inputs) {
    this.inputs = inputs;
    this.rows =
        inputs.get(0).rows().script().union("union", inputs.stream().map(Encoded::rows).toList());
  }

  /** The inputs, one after the other. */
  public static Encoded unionAll(List<Encoded> inputs, List<ValueType> types) {
    UnionRewrite union = new UnionRewrite(inputs.stream().map(Encoded::identified).toList());
    List<Order> order = List.of(Order.ascending(union.branch()), Order.ascending(union.id()));
    return Encoded.ordered(union.rows, union.columns(types), union.counts(), order);
  }

  Rows rows() {
    return rows;
  }

  /** The number of the input that a row comes from. */
  String branch() {
    return rows.take(
        "branch", IntStream.range(0, inputs.size()).mapToObj(Sql::number).toArray(String[]::new));
  }

  /** A row's id in its input. */
  String id() {
    return merge("id", inputs, Encoded::id);
  }

  Counts counts() {
    return new Counts(
        merge("row lb", inputs, input -> input.counts().lb()),
        merge("row sg", inputs, input -> input.counts().sg()),
        merge("row ub", inputs, input -> input.counts().ub()));
  }

  List<Value> columns(List<ValueType> types) {
    List<Value> columns = new ArrayList<>();
    for (ValueType type : types) {
      int index = columns.size();
      columns.add(column(inputs.stream().map(input -> input.columns().get(index)).toList(), type));
    }
    return columns;
  }

  private Value column(List<Value> given, ValueType type) {
    List<Value> parts = given.stream().map(part -> part.widenedTo(type, rows.target())).toList();
    String guess = merge("value", parts, Value::guess);
    if (parts.stream().allMatch(Value::isPoint)) {
      return Value.point(type, guess, parts.stream().anyMatch(part -> part.range().isNullable()));
    }
    return new Value(
        guess,
        new Range(
            type,
            merge("value lb", parts, part -> part.range().lb()),
            merge("value ub", parts, part -> part.range().ub()),
            merge("value null", parts, part -> part.range().canNull()),
            merge("value value", parts, part -> part.range().canValue()),
            parts.stream()
                .map(part -> part.range().shape())
                .reduce(Range.Shape.CLOSED, Range.Shape::with)));
  }

  private <T> String merge(String stem, List<T> parts, Function<T, String> text) {
    List<String> all = parts.stream().map(text).toList();
    boolean constant = Rows.isConstant(all.get(0)) && all.stream().distinct().count() == 1;
    return constant ? all.get(0) : rows.take(stem, all.toArray(String[]::new));
  }
}
