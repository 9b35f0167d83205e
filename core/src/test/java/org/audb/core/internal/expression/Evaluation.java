package org.audb.core.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Remarks;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;

/** Evaluates terms on rows of values, without SQL. */
final class Evaluation implements Environment {
  private final Budget budget = Budget.unlimited();
  private final Remarks remarks = new Remarks();

  @Override
  public Budget budget() {
    return budget;
  }

  @Override
  public Remarks remarks() {
    return remarks;
  }

  @Override
  public Object parameter(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  static List<Term> columns(int count) {
    return IntStream.range(0, count).mapToObj(Terms::column).toList();
  }

  /** A failure is an error only in rows that are guessed. */
  List<AuValue> of(Term term, List<ValueType> types, List<List<AuValue>> rows, boolean guessed) {
    List<Column> columns = new ArrayList<>();
    for (ValueType type : types) {
      ColumnBuilder builder = new ColumnBuilder(type);
      rows.forEach(row -> builder.add(row.get(columns.size())));
      columns.add(builder.build());
    }
    long[] ones = rows.stream().mapToLong(row -> 1).toArray();
    long[] present = guessed ? ones : new long[ones.length];
    AuRelation input = new AuRelation(columns, Multiplicities.of(present, present, ones));
    Column result = Terms.toExpression(term).evaluate(input, this);
    return IntStream.range(0, rows.size()).mapToObj(result::value).toList();
  }
}
