package org.audb.dialect.internal.function;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlBasicAggFunction;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeTransform;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Optionality;
import org.audb.core.internal.aggregate.Aggregator.Function;
import org.audb.core.internal.regression.PairStatistic;
import org.audb.dialect.internal.compat.ListAggregate;
import org.jspecify.annotations.Nullable;

/** The dialect's aggregate functions, and which rule computes each call. */
public final class AggregateFunctions {
  /** One of the group's values: {@code [least/most frequent/greatest]}. It may have a weight. */
  public static final SqlAggFunction ANY_OF =
      SqlBasicAggFunction.create(
              "ANY_OF",
              SqlKind.OTHER_FUNCTION,
              ReturnTypes.ARG0_NULLABLE_IF_EMPTY,
              OperandTypes.ANY.or(OperandTypes.family(SqlTypeFamily.ANY, SqlTypeFamily.NUMERIC)))
          .withFunctionType(SqlFunctionCategory.SYSTEM);

  /** The value of a scalar subquery. Unlike Calcite's, it takes a filter. */
  public static final SqlAggFunction SINGLE_VALUE =
      SqlBasicAggFunction.create(
          SqlKind.SINGLE_VALUE, ReturnTypes.ARG0_FORCE_NULLABLE, OperandTypes.ANY);

  private static final Map<String, SqlAggFunction> DECLARED = new LinkedHashMap<>();
  private static final Map<SqlAggFunction, Function> RULES = new HashMap<>();

  static {
    add(ANY_OF, Function.ANY_OF);
    RULES.put(ChanceFunctions.DRAWN_OF, Function.ANY_OF);
    for (String name : List.of("VAR_SAMP", "VARIANCE")) {
      add(sampleVariance(name), Function.VAR_SAMP);
    }
    addPercentiles();
    addRowPicks();
    for (PairStatistic statistic : PairStatistic.values()) {
      SqlTypeTransform nulls =
          statistic.needsSeveralPoints()
              ? SqlTypeTransforms.FORCE_NULLABLE
              : AggregateTypes.nullWithoutRows(2);
      add(
          function(
              statistic.name(), ReturnTypes.DOUBLE.andThen(nulls), OperandTypes.NUMERIC_NUMERIC),
          Function.OF_PAIRS);
    }
    DECLARED.put(
        "COUNT_IF", ((SqlBasicAggFunction) SqlLibraryOperators.COUNTIF).withName("COUNT_IF"));
    // Calcite's is typed NOT NULL, though it is NULL without rows.
    DECLARED.put(
        "INTERSECTION",
        SqlBasicAggFunction.create(
                SqlKind.INTERSECTION,
                ReturnTypes.ARG0.andThen(AggregateTypes.nullWithoutRows(1)),
                OperandTypes.MULTISET)
            .withFunctionType(SqlFunctionCategory.SYSTEM));
    DECLARED.put("LISTAGG", ListAggregate.LISTAGG);
    DECLARED.put("ARRAY_AGG", arrayAggregate());
  }

  private AggregateFunctions() {}

  public static List<SqlOperator> operators() {
    return List.copyOf(DECLARED.values());
  }

  static SqlAggFunction named(String name) {
    return Objects.requireNonNull(DECLARED.get(name));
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

  /** The rule of one of the dialect's own aggregates, or null. */
  public static @Nullable Function declaredRule(SqlAggFunction function) {
    return RULES.get(function);
  }

  /** Null for a call that has no rule over uncertain input. */
  public static @Nullable Function ruleOf(AggregateCall call) {
    SqlAggFunction function = call.getAggregation();
    if (call.distinctKeys != null) {
      return null;
    }
    if (RULES.containsKey(function)) {
      return RULES.get(function);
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
      case PERCENTILE_CONT -> fractional ? Function.PERCENTILE_CONT : null;
      case PERCENTILE_DISC -> Function.PERCENTILE_DISC;
      case MODE -> Function.MODE;
      case SINGLE_VALUE -> Function.SINGLE_VALUE;
      default -> null;
    };
  }

  /**
   * A percentile is a plain aggregate of the value, the fraction and perhaps whether it descends,
   * so that it takes FILTER and OVER. Calcite's ordered form would have the type of the ordered
   * column.
   */
  private static void addPercentiles() {
    SqlReturnTypeInference between = AggregateTypes.interpolated();
    SqlReturnTypeInference one = ReturnTypes.ARG0.andThen(AggregateTypes.nullWithoutRows(1));
    add(function("MEDIAN", between, new PercentileOperands(1, true)), Function.PERCENTILE_CONT);
    add(
        function("QUANTILE_CONT", between, new PercentileOperands(2, true)),
        Function.PERCENTILE_CONT);
    add(
        function("PERCENTILE_CONT", between, new PercentileOperands(3, true)),
        Function.PERCENTILE_CONT);
    add(function("QUANTILE_DISC", one, new PercentileOperands(2, false)), Function.PERCENTILE_DISC);
    add(
        function("PERCENTILE_DISC", one, new PercentileOperands(3, false)),
        Function.PERCENTILE_DISC);
  }

  private static void addRowPicks() {
    SqlReturnTypeInference value = ReturnTypes.ARG0.andThen(AggregateTypes.nullWithoutRows(2));
    for (Function end : List.of(Function.FIRST, Function.LAST)) {
      add(function(end.name(), value, OperandTypes.ANY).withGroupOrder(Optionality.MANDATORY), end);
    }
    for (String name : List.of("ARG_MIN", "MIN_BY", "ARG_MAX", "MAX_BY")) {
      SqlKind kind = name.contains("MIN") ? SqlKind.ARG_MIN : SqlKind.ARG_MAX;
      add(
          SqlBasicAggFunction.create(name, kind, value, OperandTypes.ANY_COMPARABLE)
              .withFunctionType(SqlFunctionCategory.SYSTEM),
          Function.FIRST_COMPLETE);
    }
  }

  /** Calcite's is typed NOT NULL over a column that is, even if there may be no row. */
  private static SqlAggFunction arrayAggregate() {
    return SqlBasicAggFunction.create(
            SqlKind.ARRAY_AGG,
            ReturnTypes.andThen(
                ReturnTypes::stripOrderBy,
                ReturnTypes.TO_ARRAY.andThen(AggregateTypes.nullWithoutRows(1))),
            OperandTypes.ANY)
        .withFunctionType(SqlFunctionCategory.SYSTEM)
        .withSyntax(SqlSyntax.ORDERED_FUNCTION)
        .withAllowsNullTreatment(true);
  }

  private static void add(SqlAggFunction function, Function rule) {
    DECLARED.put(function.getName(), function);
    RULES.put(function, rule);
  }

  private static SqlBasicAggFunction function(
      String name, SqlReturnTypeInference type, SqlOperandTypeChecker operands) {
    return SqlBasicAggFunction.create(name, SqlKind.OTHER_FUNCTION, type, operands)
        .withFunctionType(SqlFunctionCategory.SYSTEM);
  }

  /** Calcite's is typed NOT NULL, though it is NULL for a group of one. */
  private static SqlAggFunction sampleVariance(String name) {
    return SqlBasicAggFunction.create(
            name,
            SqlKind.VAR_SAMP,
            ReturnTypes.DOUBLE.andThen(SqlTypeTransforms.FORCE_NULLABLE),
            OperandTypes.NUMERIC)
        .withFunctionType(SqlFunctionCategory.NUMERIC);
  }
}
