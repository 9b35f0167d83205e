package org.audb.planner.internal.window;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Window.Group;
import org.apache.calcite.rel.core.Window.RexWinAggCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.aggregate.Aggregator;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.window.WindowCall;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.frame.Frame.Bound;
import org.audb.core.internal.window.frame.Frame.Exclusion;
import org.audb.core.internal.window.frame.Frame.Unit;
import org.audb.core.internal.window.function.FramePercentile;
import org.audb.core.internal.window.function.WindowFunction;
import org.audb.core.internal.window.function.WindowStrategy;
import org.audb.dialect.internal.function.AggregateFunctions;
import org.audb.dialect.internal.function.GroupsOperator;
import org.audb.dialect.internal.function.WindowDeclaration;
import org.audb.dialect.internal.function.WindowDeclaration.Options;
import org.audb.dialect.internal.function.WindowFunctions;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.exec.Execution;
import org.audb.planner.internal.rex.ConstantSize;
import org.jspecify.annotations.Nullable;

/** Compiles one call of a window. Its offsets may hold a {@code ?}, so each run reads them anew. */
public final class CallCompiler {
  private static final BigDecimal DAY_MILLISECONDS = BigDecimal.valueOf(86_400_000);

  private CallCompiler() {}

  public static Function<Execution, WindowCall> compile(
      Group group, RexWinAggCall call, RelNode rows) {
    RelDataType input = rows.getRowType();
    Unit unit = unit(group, call);
    Function<Execution, Bound> start = bound(group.lowerBound, unit, group, input);
    Function<Execution, Bound> end = bound(group.upperBound, unit, group, input);
    Exclusion exclusion = exclusion(group);
    Function<Execution, WindowFunction> function = function(call, rows.getCluster());
    List<Integer> arguments =
        call.getOperands().stream().map(operand -> ((RexInputRef) operand).getIndex()).toList();
    return execution ->
        new WindowCall(
            function.apply(execution),
            new Frame(unit, start.apply(execution), end.apply(execution), exclusion),
            arguments);
  }

  /**
   * The label of the call's strategy. That of a ROWS frame can depend on the value of a {@code ?}.
   */
  public static String strategy(Group group, RexWinAggCall call) {
    SqlAggFunction operator = (SqlAggFunction) WindowFunctions.functionOf(call.getOperator());
    WindowFunction own;
    try {
      own = ownRule(operator, call);
    } catch (AuException refused) {
      // A planner asks for this text too. The call is refused when it is compiled.
      return "none";
    }
    WindowFunction.Task task = own == null ? WindowFunction.Task.OTHER : own.task();
    Set<String> labels = new LinkedHashSet<>();
    for (long unknown : new long[] {1, Integer.MAX_VALUE}) {
      Bound start = sketch(group.lowerBound, unknown);
      Bound end = sketch(group.upperBound, unknown);
      labels.add(
          WindowStrategy.of(task, new Frame(unit(group, call), start, end, exclusion(group)))
              .label());
    }
    return String.join(" or ", labels);
  }

  /**
   * A bound as far as the plan tells it. Any offset but a plain number is taken as the given one.
   */
  private static Bound sketch(RexWindowBound bound, long unknown) {
    RexNode offset = bound.getOffset();
    if (offset == null) {
      return bound.isUnbounded() ? Bound.UNBOUNDED : Bound.CURRENT_ROW;
    }
    BigDecimal size =
        RexUtil.removeCast(offset) instanceof RexLiteral literal
                && literal.getValue() instanceof BigDecimal number
            ? number
            : BigDecimal.valueOf(unknown);
    return new Bound(false, bound.isPreceding() ? size.negate() : size, false);
  }

  private static Unit unit(Group group, RexWinAggCall call) {
    return call.getOperator() instanceof GroupsOperator
        ? Unit.GROUPS
        : group.isRows ? Unit.ROWS : Unit.RANGE;
  }

  private static Exclusion exclusion(Group group) {
    return switch (group.exclude) {
      case EXCLUDE_NO_OTHER -> Exclusion.NO_OTHERS;
      case EXCLUDE_CURRENT_ROW -> Exclusion.CURRENT_ROW;
      case EXCLUDE_GROUP -> Exclusion.GROUP;
      case EXCLUDE_TIES -> Exclusion.TIES;
    };
  }

  private static Options options(RexWinAggCall call) {
    return new Options(SqlTypes.toValueType(call.getType()), call.distinct, call.ignoreNulls);
  }

  private static Function<Execution, WindowFunction> function(
      RexWinAggCall call, RelOptCluster cluster) {
    SqlAggFunction operator = (SqlAggFunction) WindowFunctions.functionOf(call.getOperator());
    WindowFunction function = ownRule(operator, call);
    return function == null
        ? OtherAggregates.compile(operator, call, cluster)
        : execution -> function;
  }

  /** Null for an aggregate whose frames must be written out. */
  private static @Nullable WindowFunction ownRule(SqlAggFunction operator, RexWinAggCall call) {
    WindowDeclaration declaration = WindowFunctions.ALL.declaration(operator.getName());
    if (declaration != null) {
      return declaration.factory().create(options(call));
    }
    Aggregator.Function rule = call.distinct ? null : AggregateFunctions.declaredRule(operator);
    boolean continuous = rule == Aggregator.Function.PERCENTILE_CONT;
    return continuous || rule == Aggregator.Function.PERCENTILE_DISC
        ? new FramePercentile(continuous, SqlTypes.toValueType(call.getType()))
        : null;
  }

  private static Function<Execution, Bound> bound(
      RexWindowBound bound, Unit unit, Group group, RelDataType input) {
    RexNode offset = bound.getOffset();
    if (offset == null) {
      return execution -> bound.isUnbounded() ? Bound.UNBOUNDED : Bound.CURRENT_ROW;
    }
    ConstantSize amount = new ConstantSize(offset, "The offset of a " + unit + " frame");
    boolean months = SqlTypeName.YEAR_INTERVAL_TYPES.contains(offset.getType().getSqlTypeName());
    boolean days =
        unit == Unit.RANGE && checkKey(group, input, months) == SqlTypeName.DATE && !months;
    if (unit != Unit.RANGE && !SqlTypeUtil.isNumeric(offset.getType())) {
      throw invalid("The offset of a " + unit + " frame must be a whole number");
    }
    return execution -> {
      BigDecimal size =
          unit == Unit.RANGE
              ? amount.value(execution)
              : BigDecimal.valueOf(amount.whole(execution));
      size = days ? size.divide(DAY_MILLISECONDS, MathContext.DECIMAL128) : size;
      return new Bound(false, bound.isPreceding() ? size.negate() : size, months);
    };
  }

  private static SqlTypeName checkKey(Group group, RelDataType input, boolean months) {
    if (group.orderKeys.getKeys().size() != 1) {
      throw invalid("A RANGE frame with an offset needs an ORDER BY with exactly one key");
    }
    SqlTypeName key =
        input.getFieldList().get(group.orderKeys.getKeys().get(0)).getType().getSqlTypeName();
    if (months && key != SqlTypeName.DATE && !key.getName().startsWith("TIMESTAMP")) {
      throw invalid("A RANGE frame in months or years needs a DATE or TIMESTAMP as its key");
    }
    return key;
  }

  private static AuException invalid(String message) {
    return new AuException(Category.INVALID_QUERY, message);
  }
}
