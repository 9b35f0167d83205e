package org.audb.planner.internal.join;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.join.JoinCondition;
import org.audb.core.internal.join.JoinCondition.Residual;
import org.audb.core.internal.join.JoinKey;
import org.audb.dialect.internal.logical.Certainty;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.logical.Plans;
import org.audb.planner.internal.rex.ExpressionCompiler;
import org.jspecify.annotations.Nullable;

/** Splits a join condition into keys, which an index answers, and a residual for the rest. */
public final class JoinConditions {
  /** Each alternative has an index of its own. */
  private static final int MAX_ALTERNATIVES = 16;

  private final RexBuilder rex;
  private final int leftWidth;
  private final JoinKeys finder;

  private JoinConditions(RelNode left) {
    this.rex = Logical.rex(left);
    this.leftWidth = Logical.width(left);
    this.finder = new JoinKeys(rex, leftWidth);
  }

  /**
   * Compiles the condition of a join with this left input.
   *
   * @param firstMatch whether the search for a row's matches stops at the first. Then a test of one
   *     side alone is a key too, so that a row that fails it is not tried with every candidate
   */
  public static JoinCondition compile(RelNode left, RexNode condition, boolean firstMatch) {
    return new JoinConditions(left).split(condition, firstMatch);
  }

  /** The comparisons, each also true where it was unknown. */
  public static List<RexNode> notFalse(RexBuilder rex, List<RexNode> comparisons) {
    return comparisons.stream()
        .map(
            test ->
                test.getType().isNullable()
                    ? rex.makeCall(SqlStdOperatorTable.IS_NOT_FALSE, test)
                    : test)
        .toList();
  }

  /** The conjuncts of a condition, with what all branches of an OR share pulled out of it. */
  public static List<RexNode> conjuncts(RexBuilder rex, RexNode condition) {
    List<RexNode> conjuncts = new ArrayList<>();
    for (RexNode conjunct : RelOptUtil.conjunctions(condition)) {
      boolean factors = conjunct.isA(SqlKind.OR) && Logical.isRepeatable(conjunct);
      conjuncts.addAll(
          factors
              ? RelOptUtil.conjunctions(RexUtil.pullFactors(rex, conjunct))
              : List.of(conjunct));
    }
    return conjuncts;
  }

  private JoinCondition split(RexNode condition, boolean firstMatch) {
    List<RexNode> conjuncts = conjuncts(rex, condition);
    JoinKeys.Found common = finder.find(conjuncts, List.of(), firstMatch);
    List<RexNode> rest = new ArrayList<>(common.rest());
    for (RexNode conjunct : common.hasEquality() ? List.<RexNode>of() : common.rest()) {
      List<JoinKeys.Found> branches =
          branches(conjunct).stream()
              .map(branch -> finder.find(RelOptUtil.conjunctions(branch), conjuncts, true))
              .toList();
      if (branches.size() > 1
          && branches.size() <= MAX_ALTERNATIVES
          && branches.stream().noneMatch(branch -> branch.keys().isEmpty())) {
        if (branches.stream().allMatch(branch -> branch.rest().isEmpty())) {
          rest.remove(conjunct);
        }
        return new JoinCondition(
            branches.stream().map(branch -> both(common.keys(), branch.keys())).toList(),
            residual(rest));
      }
    }
    return new JoinCondition(List.of(common.keys()), residual(rest));
  }

  /** The disjuncts of a conjunct. To differ is to be less or greater. */
  private List<RexNode> branches(RexNode conjunct) {
    boolean lenient = conjunct.isA(SqlKind.IS_NOT_FALSE);
    RexNode test = lenient ? ((RexCall) conjunct).getOperands().get(0) : conjunct;
    if (!test.isA(SqlKind.NOT_EQUALS)) {
      return RelOptUtil.disjunctions(conjunct);
    }
    List<RexNode> operands = ((RexCall) test).getOperands();
    List<RexNode> orders =
        List.of(
            rex.makeCall(SqlStdOperatorTable.LESS_THAN, operands),
            rex.makeCall(SqlStdOperatorTable.GREATER_THAN, operands));
    return lenient ? notFalse(rex, orders) : orders;
  }

  private @Nullable Residual residual(List<RexNode> conjuncts) {
    if (conjuncts.isEmpty()) {
      return null;
    }
    RexNode test = RexUtil.composeConjunction(rex, conjuncts);
    ImmutableBitSet used = RelOptUtil.InputFinder.bits(test);

    return new Residual(
        ExpressionCompiler.compile(Plans.renumber(test, used::indexOf)),
        used.toList().stream().filter(column -> column < leftWidth).toList(),
        used.toList().stream().filter(c -> c >= leftWidth).map(c -> c - leftWidth).toList(),
        new Certainty(false, ImmutableBitSet.of()).isBounded(test));
  }

  private static List<JoinKey> both(List<JoinKey> some, List<JoinKey> others) {
    List<JoinKey> all = new ArrayList<>(some);
    all.addAll(others);
    return all;
  }
}
