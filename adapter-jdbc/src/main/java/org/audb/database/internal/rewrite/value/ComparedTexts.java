package org.audb.database.internal.rewrite.value;

import static org.audb.database.internal.rewrite.value.ExpressionRewrite.typeOf;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.DialectTypeFactory;
import org.audb.dialect.internal.type.SqlTypes;

/**
 * Casts the text that is compared with another type, as the dialect does. Calcite leaves out that
 * cast in the list of an ANY or ALL, and each engine would make something else of it.
 */
final class ComparedTexts extends RexShuttle {
  private ComparedTexts() {}

  static RexNode cast(RexNode node) {
    return node.accept(new ComparedTexts());
  }

  @Override
  public RexNode visitCall(RexCall written) {
    RexCall call = (RexCall) super.visitCall(written);
    if (!call.isA(SqlKind.BINARY_COMPARISON)) {
      return call;
    }
    RexNode left = call.getOperands().get(0);
    RexNode right = call.getOperands().get(1);
    List<RexNode> operands = List.of(comparable(left, right), comparable(right, left));
    return operands.equals(call.getOperands()) ? call : call.clone(call.getType(), operands);
  }

  private static RexNode comparable(RexNode node, RexNode other) {
    if (!SqlTypeUtil.isCharacter(node.getType())
        || typeOf(other).equals(ValueType.TEXT)
        || SqlTypeUtil.isNull(other.getType())) {
      return node;
    }
    RexBuilder rex = new RexBuilder(new DialectTypeFactory());
    RelDataType type =
        SqlTypes.toSqlType(rex.getTypeFactory(), typeOf(other), node.getType().isNullable());
    return rex.makeAbstractCast(type, node, false);
  }
}
