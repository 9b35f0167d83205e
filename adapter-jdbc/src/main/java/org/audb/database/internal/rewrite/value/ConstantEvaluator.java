package org.audb.database.internal.rewrite.value;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.TimeZone;
import org.apache.calcite.DataContext;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.planner.internal.exec.Execution;
import org.audb.planner.internal.rex.ConstantSize;
import org.audb.planner.internal.rex.ExpressionCompiler;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the expressions that read no column, so that a database is sent only their values.
 *
 * @param zone the connection's time zone
 * @param readsClock false for a statement that is run later, and so must read the clock itself
 */
public record ConstantEvaluator(Environment environment, ZoneId zone, boolean readsClock) {
  private static final AuRelation ONE_ROW = new AuRelation(List.of(), Multiplicities.ones(1));

  /** For a statement that is run at once. */
  public static ConstantEvaluator of(Environment environment) {
    TimeZone zone =
        environment instanceof Execution execution
            ? DataContext.Variable.TIME_ZONE.get(execution.dataContext())
            : null;
    return new ConstantEvaluator(
        environment, zone == null ? ZoneOffset.UTC : zone.toZoneId(), true);
  }

  /** For a statement that is printed. */
  public ConstantEvaluator withoutClock() {
    return new ConstantEvaluator(environment, zone, false);
  }

  /** Whether a call is CURRENT_TIMESTAMP or one of its kin. */
  static boolean isClock(RexCall call) {
    return call.getOperator().isDynamicFunction() && SqlTypeUtil.isDatetime(call.getType());
  }

  /** Whether a call stands for a value of a subquery's outer row. */
  public static boolean isOuterValue(RexCall call) {
    return call.getOperator().getName().equals("$OUTER");
  }

  public boolean isConstant(RexNode node) {
    if (!(node instanceof RexCall call)) {
      return node.isA(SqlKind.LITERAL) || node.isA(SqlKind.DYNAMIC_PARAM);
    }
    return !(call instanceof RexSubQuery || call instanceof RexOver || isOuterValue(call))
        && call.getOperator().isDeterministic()
        && (readsClock || !isClock(call))
        && !ExpressionRewrite.seesAllWorlds(call)
        && call.getOperands().stream().allMatch(this::isConstant);
  }

  /** The value of such an expression, in the class that its value type names. */
  public @Nullable Object evaluate(RexNode expression) {
    return ExpressionCompiler.compile(expression).evaluate(ONE_ROW, environment).value(0).guess();
  }

  /** A number of rows. The name starts the error if it is none. */
  public long count(RexNode expression, String name) {
    return new ConstantSize(expression, name).whole(environment);
  }
}
