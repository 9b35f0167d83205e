package org.audb.dialect.internal.function;

import java.util.List;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.fun.SqlBasicAggFunction;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Optionality;
import org.audb.core.internal.aggregate.Aggregator.Function;
import org.jspecify.annotations.Nullable;

/** The dialect's aggregate functions, and which rule computes each call. */
public final class AggregateFunctions {
  /** One of the group's values: {@code [least/most frequent/greatest]}. */
  public static final SqlAggFunction ANY_OF =
      SqlBasicAggFunction.create(
              "ANY_OF",
              SqlKind.OTHER_FUNCTION,
              ReturnTypes.ARG0_NULLABLE_IF_EMPTY,
              OperandTypes.ANY)
          .withFunctionType(SqlFunctionCategory.SYSTEM);

  /** The value of a scalar subquery. Unlike Calcite's, it takes a filter. */
  public static final SqlAggFunction SINGLE_VALUE =
      SqlBasicAggFunction.create(
          SqlKind.SINGLE_VALUE, ReturnTypes.ARG0_FORCE_NULLABLE, OperandTypes.ANY);

  private static final SqlAggFunction MEDIAN =
      SqlBasicAggFunction.create(
              "MEDIAN", SqlKind.OTHER_FUNCTION, ReturnTypes.AVG_AGG_FUNCTION, OperandTypes.NUMERIC)
          .withFunctionType(SqlFunctionCategory.SYSTEM);

  /** Calcite's has the type of the ordered column, and so cuts off what it interpolates. */
  private static final SqlAggFunction PERCENTILE_CONT =
      SqlBasicAggFunction.create(
              SqlKind.PERCENTILE_CONT,
              AggregateFunctions::nullableDouble,
              OperandTypes.UNIT_INTERVAL_NUMERIC_LITERAL)
          .withFunctionType(SqlFunctionCategory.SYSTEM)
          .withGroupOrder(Optionality.MANDATORY)
          .withPercentile(true)
          .withAllowsFraming(false);

  private AggregateFunctions() {}

  public static List<SqlOperator> operators() {
    return List.of(
        ANY_OF, MEDIAN, PERCENTILE_CONT, sampleVariance("VAR_SAMP"), sampleVariance("VARIANCE"));
  }

  /** Whether this engine computes the call itself. */
  public static boolean isNative(AggregateCall call) {
    return isGrouping(call) || ruleOf(call) != null;
  }

  /** GROUPING and GROUPING_ID look at the grouping set, and not at any row. */
  public static boolean isGrouping(AggregateCall call) {
    SqlKind kind = call.getAggregation().getKind();
    return kind == SqlKind.GROUPING || kind == SqlKind.GROUP_ID;
  }

  /** The value of GROUPING in the set with these keys: a bit for each argument that is no key. */
  public static long grouping(AggregateCall call, List<Integer> keys) {
    long bits = 0;
    for (int column : call.getArgList()) {
      bits = 2 * bits + (keys.contains(column) ? 0 : 1);
    }
    return bits;
  }

  /** Null for a call that has no rule over uncertain input. */
  public static @Nullable Function ruleOf(AggregateCall call) {
    SqlAggFunction function = call.getAggregation();
    if (call.distinctKeys != null) {
      return null;
    }
    if (function.equals(ANY_OF)) {
      return Function.ANY_OF;
    }
    if (function.equals(MEDIAN)) {
      return Function.PERCENTILE_CONT;
    }
    boolean fractional = SqlTypeUtil.isApproximateNumeric(call.getType());
    return switch (function.getKind()) {
      case COUNT, REGR_COUNT -> Function.COUNT;
      case SUM -> Function.SUM;
      case MIN, ANY_VALUE -> Function.MIN;
      case MAX -> Function.MAX;
      case AVG -> fractional ? Function.AVG : null;
      case VAR_POP -> fractional ? Function.VAR_POP : null;
      case VAR_SAMP -> fractional ? Function.VAR_SAMP : null;
      case STDDEV_POP -> fractional ? Function.STDDEV_POP : null;
      case STDDEV_SAMP -> fractional ? Function.STDDEV_SAMP : null;
      case PERCENTILE_CONT -> Function.PERCENTILE_CONT;
      case PERCENTILE_DISC -> Function.PERCENTILE_DISC;
      case MODE -> Function.MODE;
      case SINGLE_VALUE -> Function.SINGLE_VALUE;
      default -> null;
    };
  }

  /** Calcite's is typed NOT NULL, though it is NULL for a group of one. */
  private static SqlAggFunction sampleVariance(String name) {
    return SqlBasicAggFunction.create(
            name, SqlKind.VAR_SAMP, AggregateFunctions::nullableDouble, OperandTypes.NUMERIC)
        .withFunctionType(SqlFunctionCategory.NUMERIC);
  }

  private static RelDataType nullableDouble(SqlOperatorBinding binding) {
    return binding
        .getTypeFactory()
        .createTypeWithNullability(
            binding.getTypeFactory().createSqlType(SqlTypeName.DOUBLE), true);
  }
}
