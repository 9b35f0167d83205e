package org.audb.dialect.internal.subquery;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;

/**
 * How a subquery refers to its outer row. The values it needs are the last operands of its {@link
 * RexSubQuery}, and its plan reads the n-th of them as {@code $OUTER(n)}. So its plan is closed,
 * and whatever moves or renumbers the outer columns only has ordinary operands to update.
 */
public final class OuterValues {
  private static final SqlOperator OUTER =
      SqlBasicFunction.create("$OUTER", ReturnTypes.ARG0, OperandTypes.ANY);

  private OuterValues() {}

  /** The outer values that a subquery's plan reads; none if it is not correlated. */
  public static List<RexNode> of(RexSubQuery subQuery) {
    List<RexNode> operands = subQuery.getOperands();
    return operands.subList(compared(subQuery).size(), operands.size());
  }

  /** The left side of an IN or ANY. */
  public static List<RexNode> compared(RexSubQuery subQuery) {
    boolean compares = subQuery.isA(SqlKind.IN) || subQuery.isA(SqlKind.SOME);
    int count = compares ? subQuery.rel.getRowType().getFieldCount() : 0;
    return subQuery.getOperands().subList(0, count);
  }

  /** What stands for the outer value of that number. */
  public static RexNode reference(RexBuilder rex, int number, RexNode value) {
    return rex.makeCall(
        value.getType(), OUTER, List.of(rex.makeExactLiteral(BigDecimal.valueOf(number))));
  }

  /** Replaces references, which are calls of {@code $OUTER} or fields of a LATERAL's left side. */
  public static RexShuttle replacing(Map<RexNode, RexNode> values) {
    return new References(node -> values.getOrDefault(node, node));
  }

  /** The references that pass a test, in an operator and all below it. */
  public static Set<RexNode> find(RelNode rel, Predicate<RexNode> test) {
    Set<RexNode> found = new LinkedHashSet<>();
    rel.accept(collecting(test, found));
    rel.getInputs().forEach(input -> found.addAll(find(input, test)));
    return found;
  }

  /** Whether an expression holds one of these references. */
  public static boolean occurIn(Set<RexNode> references, RexNode expression) {
    Set<RexNode> found = new LinkedHashSet<>();
    expression.accept(collecting(references::contains, found));
    return !found.isEmpty();
  }

  /** Whether an operator, or any below it, holds one of these references. */
  public static boolean occurIn(Set<RexNode> references, RelNode rel) {
    return !references.isEmpty() && !find(rel, references::contains).isEmpty();
  }

  private static RexShuttle collecting(Predicate<RexNode> test, Set<RexNode> found) {
    return new References(
        node -> {
          if (test.test(node)) {
            found.add(node);
          }
          return node;
        });
  }

  private static final class References extends RexShuttle {
    private final UnaryOperator<RexNode> action;

    References(UnaryOperator<RexNode> action) {
      this.action = action;
    }

    @Override
    public RexNode visitCall(RexCall call) {
      return call.getOperator().equals(OUTER) ? action.apply(call) : super.visitCall(call);
    }

    @Override
    public RexNode visitFieldAccess(RexFieldAccess access) {
      RexNode replaced = action.apply(access);
      return replaced.equals(access) ? super.visitFieldAccess(access) : replaced;
    }
  }
}
