package org.audb.planner.internal.rex;

import org.apache.calcite.rex.RexNode;
import org.audb.core.internal.expression.Comparison;
import org.audb.core.internal.expression.Logic;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.SqlTypes;

/** Comparisons and three-valued logic. */
final class ConditionFunctions {
  private static final ValueType BOOLEAN = ValueType.BOOLEAN;

  private ConditionFunctions() {}

  static void register(FunctionTable table) {
    table.addForAnyType("=", call -> compare(Comparison.EQUAL, call));
    table.addForAnyType("<>", call -> compare(Comparison.NOT_EQUAL, call));
    table.addForAnyType("!=", call -> compare(Comparison.NOT_EQUAL, call));
    table.addForAnyType("<", call -> compare(Comparison.LESS, call));
    table.addForAnyType("<=", call -> compare(Comparison.LESS_OR_EQUAL, call));
    table.addForAnyType(">", call -> compare(Comparison.GREATER, call));
    table.addForAnyType(">=", call -> compare(Comparison.GREATER_OR_EQUAL, call));
    table.addForAnyType("IS NOT DISTINCT FROM", call -> notDistinct(call.node(0), call.node(1)));
    table.addForAnyType(
        "IS DISTINCT FROM", call -> Logic.not(notDistinct(call.node(0), call.node(1))));
    table.addForAnyType("SEARCH", ValueSet::search);
    table.addForAnyType("IS NULL", call -> Logic.isNull(call.operand(0)));
    table.addForAnyType("IS NOT NULL", call -> Logic.not(Logic.isNull(call.operand(0))));
    table.addForAnyType("AND", Connectives::of);
    table.addForAnyType("OR", Connectives::of);
    table.add("NOT", call -> Logic.not(call.operand(0, BOOLEAN)));
    table.add("IS TRUE", call -> Logic.isTrue(call.operand(0, BOOLEAN)));
    table.add("IS FALSE", call -> Logic.isFalse(call.operand(0, BOOLEAN)));
    table.add("IS NOT TRUE", call -> Logic.not(Logic.isTrue(call.operand(0, BOOLEAN))));
    table.add("IS NOT FALSE", call -> Logic.not(Logic.isFalse(call.operand(0, BOOLEAN))));
  }

  static Term compare(Comparison comparison, RexNode left, RexNode right) {
    if (left.getType().isStruct() && right.getType().isStruct()) {
      return RowValues.compare(comparison, left, right);
    }
    return ExpressionCompiler.isSame(left, right)
        ? comparison.ofSame(ExpressionCompiler.term(left))
        : comparison.of(comparable(left, right), comparable(right, left));
  }

  static Term notDistinct(RexNode left, RexNode right) {
    if (left.getType().isStruct() && right.getType().isStruct()) {
      return RowValues.notDistinct(left, right);
    }
    return Comparison.notDistinct(comparable(left, right), comparable(right, left));
  }

  /** An operand in a type that compares with another's. Numbers of all types do as they are. */
  static Term comparable(RexNode node, RexNode other) {
    ValueType own = SqlTypes.toValueType(node.getType());
    ValueType theirs = SqlTypes.toValueType(other.getType());
    if (Conversions.isNull(node)) {
      return Conversions.convert(node, Conversions.isNull(other) ? BOOLEAN : theirs);
    }
    boolean yields = rank(own) < rank(theirs) && !Conversions.isNull(other);
    return Conversions.convert(node, yields ? theirs : own);
  }

  private static Term compare(Comparison comparison, FunctionCall call) {
    return compare(comparison, call.node(0), call.node(1));
  }

  /** A value is converted to the type of higher rank. */
  private static int rank(ValueType type) {
    return switch (type.kind()) {
      case OTHER -> 0;
      case TEXT -> 1;
      case BOOLEAN, DATE -> 2;
      default -> 3;
    };
  }
}
