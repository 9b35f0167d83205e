package org.audb.planner.internal.standard;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedAggFunction;
import org.apache.calcite.util.Util;
import org.audb.dialect.internal.function.AggregateFunctions;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.type.DialectTypeFactory;
import org.audb.dialect.internal.type.DialectTypeSystem;

/**
 * Writes two aggregates that only standard plans have in terms of ours: {@code $SUM0}, and the AVG
 * that keeps the exact type of its argument.
 */
final class StandardAggregates {
  /** Calls another function on the same argument and rows. */
  @FunctionalInterface
  interface Sibling {
    RexNode call(SqlAggFunction function, RelDataType resultType);
  }

  private static final RelDataTypeFactory TYPES = new DialectTypeFactory();

  private StandardAggregates() {}

  static boolean isDerived(SqlAggFunction function, RelDataType type) {
    return function.getKind() == SqlKind.SUM0
        || (function.getKind() == SqlKind.AVG && SqlTypeUtil.isExactNumeric(type));
  }

  /** A quotient alone would be loose where the count is in doubt, so MIN and MAX hold it in. */
  static RexNode derive(
      RelNode context,
      SqlAggFunction function,
      RelDataType type,
      Sibling sibling,
      RelDataType argument) {
    RexBuilder rex = Logical.rex(context);
    RelDataType value = nullable(rex, argument);
    RexNode sum =
        sibling.call(
            SqlStdOperatorTable.SUM, DialectTypeSystem.INSTANCE.deriveSumType(TYPES, value));
    RelDataType result = nullable(rex, type);
    if (function.getKind() == SqlKind.SUM0) {
      return rex.makeCall(
          type,
          SqlStdOperatorTable.COALESCE,
          List.of(Logical.typed(context, sum, result), rex.makeZeroLiteral(type)));
    }
    RexNode count =
        sibling.call(
            SqlStdOperatorTable.COUNT, rex.getTypeFactory().createSqlType(SqlTypeName.BIGINT));
    RelDataType quotient =
        SqlTypeUtil.isDecimal(argument)
            ? nullable(
                rex,
                Objects.requireNonNull(
                    DialectTypeSystem.INSTANCE.deriveDecimalDivideType(
                        TYPES, sum.getType(), count.getType())))
            : sum.getType();
    RexNode mean =
        StandardCasts.to(
            context,
            rex.makeCall(quotient, SqlStdOperatorTable.DIVIDE, List.of(sum, count)),
            sum.getType());
    for (SqlAggFunction end : List.of(SqlStdOperatorTable.MIN, SqlStdOperatorTable.MAX)) {
      RexNode limit = Logical.typed(context, sibling.call(end, value), sum.getType());
      SqlOperator clamp =
          end.getKind() == SqlKind.MIN ? SqlLibraryOperators.GREATEST : SqlLibraryOperators.LEAST;
      mean = rex.makeCall(sum.getType(), clamp, List.of(mean, limit));
    }
    return mean;
  }

  /** The aggregate over another input, with the dialect's result types inside a projection. */
  static RelNode rebuild(Aggregate aggregate, RelNode input) {
    List<AggregateCall> calls = new ArrayList<>();
    List<RexNode> results = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      Function<SqlAggFunction, RexNode> add =
          function -> {
            calls.add(retyped(call, function, aggregate, input));
            return new RexInputRef(
                aggregate.getGroupCount() + calls.size() - 1, Util.last(calls).getType());
          };
      SqlAggFunction function = inDialect(call.getAggregation());
      results.add(
          isDerived(function, call.getType())
              ? derive(
                  input,
                  function,
                  call.getType(),
                  (other, type) -> add.apply(other),
                  Logical.column(input, call.getArgList().get(0)).getType())
              : add.apply(function));
    }
    RelNode rebuilt =
        LogicalAggregate.create(
            input, List.of(), aggregate.getGroupSet(), aggregate.getGroupSets(), calls);
    List<RexNode> columns = Logical.firstColumns(rebuilt, aggregate.getGroupCount());
    columns.addAll(results);
    return TrueNullability.project(rebuilt, columns, aggregate.getRowType());
  }

  static RelDataType nullable(RexBuilder rex, RelDataType type) {
    return rex.getTypeFactory().createTypeWithNullability(type, true);
  }

  /** The dialect's function of that name, which knows when it is NULL. */
  private static SqlAggFunction inDialect(SqlAggFunction function) {
    return AggregateFunctions.operators().stream()
        .filter(
            own ->
                !(function instanceof SqlUserDefinedAggFunction)
                    && own.getName().equals(function.getName()))
        .map(SqlAggFunction.class::cast)
        .findFirst()
        .orElse(function);
  }

  private static AggregateCall retyped(
      AggregateCall call, SqlAggFunction function, Aggregate aggregate, RelNode input) {
    return AggregateCall.create(
        call.getParserPosition(),
        function,
        call.isDistinct(),
        call.isApproximate(),
        call.ignoreNulls(),
        call.rexList,
        call.getArgList(),
        call.filterArg,
        call.distinctKeys,
        call.getCollation(),
        aggregate.hasEmptyGroup(),
        input,
        null,
        null);
  }
}
