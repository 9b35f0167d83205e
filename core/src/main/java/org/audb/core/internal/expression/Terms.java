package org.audb.core.internal.expression;

import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** The leaves and the root of an expression. */
public final class Terms {
  private Terms() {}

  public static Expression toExpression(Term root) {
    return new Expression() {
      @Override
      public Column evaluate(AuRelation input, Environment environment) {
        environment.budget().admit("An expression", input.size(), 1);
        return root.evaluate(new Rows(input, environment));
      }

      @Override
      public byte[] senses(AuRelation input, Environment environment) {
        KernelRun run = KernelRun.of(root, new Rows(input, environment));
        byte[] senses = run == null ? null : run.senses();
        return senses == null ? Expression.super.senses(input, environment) : senses;
      }
    };
  }

  public static Term column(int index) {
    return KernelTerm.leaf(rows -> rows.column(index), builder -> builder.column(index));
  }

  public static Term literal(ValueType type, @Nullable Object value) {
    return constant(rows -> Column.constant(type, value, rows.size()));
  }

  public static Term parameter(ValueType type, int index) {
    return constant(
        rows -> Column.constant(type, rows.environment().parameter(index), rows.size()));
  }

  /** Evaluates a term that reads no column once, and not once a row. */
  public static Term once(Term constant) {
    return constant(
        rows ->
            rows.size() < 2
                ? constant.evaluate(rows)
                : constant.evaluate(rows.representative()).gather(new int[rows.size()]));
  }

  /**
   * A deterministic term that reads just one column, and so can be evaluated once for each value.
   */
  public static Term functionOf(int column, Term term) {
    return KernelTerm.of(term, builder -> builder.function(term, column));
  }

  private static Term constant(Term term) {
    return KernelTerm.leaf(term, builder -> builder.constant(term));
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
