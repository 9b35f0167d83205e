package org.audb.planner.internal.rex;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.NlsString;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.SqlTypes;

/** A call that is being compiled, as a function's entry in the {@link FunctionTable} sees it. */
record FunctionCall(RexCall rex) {

  int size() {
    return rex.getOperands().size();
  }

  ValueType type() {
    return SqlTypes.toValueType(rex.getType());
  }

  RexNode node(int index) {
    return rex.getOperands().get(index);
  }

  RelDataType sqlType(int index) {
    return node(index).getType();
  }

  ValueType type(int index) {
    return SqlTypes.toValueType(sqlType(index));
  }

  Term operand(int index) {
    return ExpressionCompiler.term(node(index));
  }

  Term operand(int index, ValueType type) {
    return Conversions.convert(node(index), type);
  }

  /** All operands, each converted to one type. */
  List<Term> operands(ValueType type) {
    return rex.getOperands().stream().map(node -> Conversions.convert(node, type)).toList();
  }

  /** The name of a keyword operand, such as the unit of EXTRACT, or a literal's text. */
  String keyword(int index) {
    Object value = node(index) instanceof RexLiteral literal ? literal.getValue() : null;
    return value instanceof Enum<?> flag
        ? flag.name()
        : value instanceof NlsString text ? text.getValue() : "";
  }

  boolean hasSameOperands() {
    return size() == 2 && ExpressionCompiler.isSame(node(0), node(1));
  }
}
