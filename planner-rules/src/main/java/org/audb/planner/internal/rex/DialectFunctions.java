package org.audb.planner.internal.rex;

import java.util.List;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.expression.AcrossWorlds;
import org.audb.core.internal.expression.RangeParsing;
import org.audb.core.internal.expression.SeriesLength;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.expression.UncertainCall;
import org.audb.core.internal.value.ValueType;

/** The rules of the {@link ScalarFunctions}. */
final class DialectFunctions {
  private DialectFunctions() {}

  static void register(FunctionTable table) {
    DrawFunctions.register(table);
    table.addForAnyType(
        "UNCERTAIN", call -> UncertainCall.of(call.type(), call.operands(call.type())));
    table.addForAnyType("PARSE_RANGE", DialectFunctions::parseRange);
    table.addForAnyType("SERIES_LAST", call -> SeriesLength.checked(call.operand(0)));
    table.addForAnyType("LOWER_BOUND", call -> AcrossWorlds.lowerBound(call.operand(0)));
    table.addForAnyType("BEST_GUESS", call -> AcrossWorlds.bestGuess(call.operand(0)));
    table.addForAnyType("UPPER_BOUND", call -> AcrossWorlds.upperBound(call.operand(0)));
    table.addForAnyType(
        "CERTAINLY", call -> AcrossWorlds.certainly(call.operand(0, ValueType.BOOLEAN)));
    table.addForAnyType(
        "POSSIBLY", call -> AcrossWorlds.possibly(call.operand(0, ValueType.BOOLEAN)));
  }

  /** A column whose cells all have a form that files know is a number already. */
  private static Term parseRange(FunctionCall call) {
    ValueType type = call.type();

    RexNode text =
        call.node(0).isA(SqlKind.CAST)
            ? ((RexCall) call.node(0)).getOperands().get(0)
            : call.node(0);
    if (SqlTypeUtil.isNumeric(text.getType())) {
      return Conversions.convert(text, type);
    }
    return RangeParsing.of(
        type,
        List.of(call.operand(0, ValueType.TEXT), call.operand(1, type), call.operand(2, type)),
        !RexUtil.isConstant(text));
  }
}
