package org.audb.planner.internal.rex;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.apache.calcite.rel.type.RelDataType;
import org.audb.core.internal.expression.Rule;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.CalciteValues;
import org.audb.dialect.internal.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** The functions of arrays in which Calcite goes by the elements' Java classes. */
final class ArrayFunctions {
  private ArrayFunctions() {}

  static void register(FunctionTable table) {
    table.addForAnyType("ARRAY_CONTAINS", ArrayFunctions::contains);
    table.addForAnyType("ARRAY_TO_STRING", ArrayFunctions::join);
  }

  private static @Nullable Term contains(FunctionCall call) {
    ValueType element = elementType(call);
    if (!element.isNumber() || !call.type(1).isNumber()) {
      return null;
    }
    Rule.AtPoint search =
        values ->
            ((List<?>) values[0])
                .stream()
                    .anyMatch(item -> item != null && isSame((Number) item, (Number) values[1]));
    return Rule.of(ValueType.BOOLEAN, search).call(List.of(call.operand(0), call.operand(1)));
  }

  /** A third operand stands in for the NULLs, which are else left out. */
  private static @Nullable Term join(FunctionCall call) {
    ValueType element = elementType(call);
    if (element.equals(ValueType.OTHER)) {
      return null;
    }
    Rule.AtPoint join =
        values -> {
          StringJoiner text = new StringJoiner((String) values[1]);
          for (Object item : (List<?>) values[0]) {
            Object value = CalciteValues.fromCalcite(element, item);
            if (value != null || values.length > 2) {
              text.add(value == null ? (String) values[2] : ValueText.plain(element, value));
            }
          }
          return text.toString();
        };
    List<Term> operands = new ArrayList<>(List.of(call.operand(0)));
    for (int index = 1; index < call.size(); index++) {
      operands.add(call.operand(index, ValueType.TEXT));
    }
    return Rule.of(ValueType.TEXT, join).call(operands);
  }

  private static ValueType elementType(FunctionCall call) {
    RelDataType element = call.sqlType(0).getComponentType();
    return element == null ? ValueType.OTHER : SqlTypes.toValueType(element);
  }

  private static boolean isSame(Number left, Number right) {
    boolean approximate =
        left instanceof Double || right instanceof Double || left instanceof Float;
    return approximate
        ? left.doubleValue() == right.doubleValue()
        : new BigDecimal(left.toString()).compareTo(new BigDecimal(right.toString())) == 0;
  }
}
