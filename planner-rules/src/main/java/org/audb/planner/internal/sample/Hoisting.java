package org.audb.planner.internal.sample;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLambda;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Util;
import org.audb.dialect.internal.function.ChanceFunctions;
import org.audb.dialect.internal.function.ScalarFunctions;
import org.jspecify.annotations.Nullable;

/** Parts expressions into what is the same in all worlds, and what each world does with that. */
final class Hoisting {
  private final List<RexNode> fixed = new ArrayList<>();
  private final Map<RexNode, RexInputRef> places = new HashMap<>();
  private final Set<Integer> drawn = new LinkedHashSet<>();
  private boolean drawsFixedValuesOnly = true;

  /** The expression over the {@link #fixed} columns, to which it may add. */
  RexNode rest(RexNode node) {
    if (!ChanceFunctions.readsWorld(node) && !node.isA(SqlKind.ROW)) {
      return node instanceof RexLiteral || node instanceof RexDynamicParam || isSyntax(node)
          ? node
          : place(node, node);
    }
    if (node instanceof RexFieldAccess access) {
      return access.accept(
          new RexShuttle() {
            @Override
            public RexNode visitCall(RexCall call) {
              return rest(call);
            }
          });
    }
    RexCall call = (RexCall) node;
    List<RexNode> operands = new ArrayList<>();
    if (ChanceFunctions.isDraw(call.getOperator())
        && !ChanceFunctions.readsWorld(call.operands.get(0))) {
      // Two draws from equal bounds get two columns, or the bounds would take them for one value.
      RexInputRef value = place(call, call.operands.get(0));
      drawn.add(value.getIndex());
      operands.add(value);
    } else if (ChanceFunctions.isDraw(call.getOperator())
        || call.getOperator().equals(ChanceFunctions.UNIFORM)) {
      drawsFixedValuesOnly = false;
    }
    Util.skip(call.operands, operands.size()).forEach(operand -> operands.add(rest(operand)));
    return call.clone(call.getType(), operands);
  }

  /** The expressions that are computed once. */
  List<RexNode> fixed() {
    return fixed;
  }

  /** The fixed columns that are drawn from; null if anything else is drawn too. */
  @Nullable List<Integer> drawnColumns() {
    return drawsFixedValuesOnly ? List.copyOf(drawn) : null;
  }

  /** What bounds an expression in all worlds; null if some draw can leave its bounds. */
  static @Nullable RexNode bounds(RexNode node, boolean hasLevel) {
    boolean[] unbounded = {false};
    RexNode bounds =
        node.accept(
            new RexShuttle() {
              @Override
              public RexNode visitCall(RexCall call) {
                boolean draws = ChanceFunctions.isDraw(call.getOperator());
                unbounded[0] |= draws && hasLevel && SqlTypeUtil.isNumeric(call.getType());
                unbounded[0] |= call.getOperator().equals(ChanceFunctions.UNIFORM);
                return draws ? call.operands.get(0).accept(this) : super.visitCall(call);
              }
            });
    return unbounded[0] ? null : bounds;
  }

  /** Some functions look into these operands, and not just at their values. */
  private static boolean isSyntax(RexNode node) {
    return node instanceof RexLambda
        || (node instanceof RexCall
            && RelOptUtil.InputFinder.bits(node).isEmpty()
            && !ScalarFunctions.calls(node, ScalarFunctions::makesUncertainty));
  }

  private RexInputRef place(RexNode key, RexNode value) {
    return places.computeIfAbsent(
        key,
        absent -> {
          fixed.add(value);
          return new RexInputRef(fixed.size() - 1, value.getType());
        });
  }
}
