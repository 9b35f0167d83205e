package org.audb.planner.internal.rex;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.expression.Comparison;
import org.audb.core.internal.expression.Logic;
import org.audb.core.internal.expression.Rule;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.CalciteValues;
import org.audb.dialect.internal.type.SqlTypes;

/** Row values. They are taken apart, so that each field keeps its own bounds. */
final class RowValues {
  private RowValues() {}

  static Term field(RexFieldAccess access) {
    RexNode row = access.getReferenceExpr();
    int index = access.getField().getIndex();
    ValueType type = SqlTypes.toValueType(access.getType());
    if (row.isA(SqlKind.ROW) || isCastOfRow(row)) {
      return Conversions.convert(field(row, index), type);
    }
    Rule.AtPoint read =
        values ->
            CalciteValues.fromCalcite(
                type,
                values[0] == null
                    ? null
                    : SqlFunctions.structAccess(values[0], index, access.getField().getName()));
    boolean nullable = access.getType().isNullable();
    return Rule.opaque(type, read, nullable, nullable).call(ExpressionCompiler.term(row));
  }

  /** The first field in which two rows differ decides their order. */
  static Term compare(Comparison comparison, RexNode left, RexNode right) {
    int last = left.getType().getFieldCount() - 1;
    Term rest = ConditionFunctions.compare(comparison, field(left, last), field(right, last));
    for (int index = last - 1; index >= 0; index--) {
      RexNode a = field(left, index);
      RexNode b = field(right, index);
      rest =
          switch (comparison) {
            case EQUAL -> Logic.and(List.of(ConditionFunctions.compare(comparison, a, b), rest));
            case NOT_EQUAL -> Logic.or(List.of(ConditionFunctions.compare(comparison, a, b), rest));
            case LESS, LESS_OR_EQUAL -> before(a, b, rest);
            case GREATER, GREATER_OR_EQUAL -> before(b, a, rest);
          };
    }
    return rest;
  }

  static Term notDistinct(RexNode left, RexNode right) {
    List<Term> fields = new ArrayList<>();
    for (int index = 0; index < left.getType().getFieldCount(); index++) {
      fields.add(ConditionFunctions.notDistinct(field(left, index), field(right, index)));
    }
    return Logic.and(fields);
  }

  /** With {@code <=} in place of {@code =} the meaning is the same, and more often certain. */
  private static Term before(RexNode a, RexNode b, Term rest) {
    Term atMost = ConditionFunctions.compare(Comparison.LESS_OR_EQUAL, a, b);
    return Logic.or(
        List.of(
            ConditionFunctions.compare(Comparison.LESS, a, b), Logic.and(List.of(atMost, rest))));
  }

  private static RexNode field(RexNode row, int index) {
    if (row.isA(SqlKind.ROW)) {
      return ((RexCall) row).getOperands().get(index);
    }
    if (isCastOfRow(row)) {
      return CalciteFunction.BUILDER.makeAbstractCast(
          row.getType().getFieldList().get(index).getType(),
          field(((RexCall) row).getOperands().get(0), index),
          false);
    }
    return CalciteFunction.BUILDER.makeFieldAccess(row, index);
  }

  private static boolean isCastOfRow(RexNode row) {
    return row.isA(SqlKind.CAST) && ((RexCall) row).getOperands().get(0).getType().isStruct();
  }
}
