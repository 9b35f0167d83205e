package org.audb.core.internal.expression;

import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** The leaves and the root of an expression. */
public final class Terms {
  private Terms() {}

  public static Expression toExpression(Term root) {
    return (input, environment) -> {
      environment.budget().admit("An expression", input.size(), 1);
      return root.evaluate(new Rows(input, environment));
    };
  }

  public static Term column(int index) {
    return rows -> rows.column(index);
  }

  public static Term literal(ValueType type, @Nullable Object value) {
    return rows -> Column.constant(type, value, rows.size());
  }

  public static Term parameter(ValueType type, int index) {
    return rows -> Column.constant(type, rows.environment().parameter(index), rows.size());
  }

  /** Evaluates a term that reads no column once, and not once a row. */
  public static Term once(Term constant) {
    return rows ->
        rows.size() < 2
            ? constant.evaluate(rows)
            : constant.evaluate(rows.representative()).gather(new int[rows.size()]);
  }

  /** Evaluates a term whose columns are the values of the operands. */
  public static Term over(List<Term> operands, Term term) {
    return rows -> term.evaluate(rows.withColumns(evaluate(operands, rows)));
  }

  static List<Column> evaluate(List<Term> terms, Rows rows) {
    List<Column> columns = new ArrayList<>();
    for (Term term : terms) {
      rows.budget().poll();
      columns.add(term.evaluate(rows));
    }
    return columns;
  }
}
