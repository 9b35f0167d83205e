package org.audb.database.internal.rewrite.value;

import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.planner.internal.rex.Amount;
import org.audb.planner.internal.rex.ExpressionCompiler;
import org.jspecify.annotations.Nullable;

/** Evaluates the expressions that read no column, so that a database is sent only their values. */
public record ConstantEvaluator(Environment environment) {
  private static final AuRelation ONE_ROW = new AuRelation(List.of(), Multiplicities.ones(1));

  /** The value of such an expression, in the class that its value type names. */
  public @Nullable Object evaluate(RexNode expression) {
    return ExpressionCompiler.compile(expression).evaluate(ONE_ROW, environment).value(0).guess();
  }

  /** A number of rows. The name starts the error if it is none. */
  public long count(RexNode expression, String name) {
    return new Amount(expression, name).whole(environment);
  }
}
