package org.audb.planner.internal.rel;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.type.SqlTypeName;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.join.JoinCondition;
import org.audb.core.internal.join.Marks;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.logical.Logical;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.join.JoinConditions;
import org.audb.planner.internal.rex.ExpressionCompiler;

/**
 * The left rows, with the value of an EXISTS, IN or ANY as one more column. Of the right rows that
 * pass the condition, it asks whether one passes the comparisons, in three-valued logic.
 */
public final class UncertainMark extends BiRel implements UncertainRel {
  private final RexNode condition;
  private final List<RexNode> comparisons;

  /** Each comparison has an expression of the left row first, and one of the right row second. */
  public UncertainMark(RelNode left, RelNode right, RexNode condition, List<RexNode> comparisons) {
    this(left.getCluster().traitSet(), left, right, condition, comparisons);
  }

  private UncertainMark(
      RelTraitSet traits,
      RelNode left,
      RelNode right,
      RexNode condition,
      List<RexNode> comparisons) {
    super(left.getCluster(), traits, left, right);
    this.condition = condition;
    this.comparisons = List.copyOf(comparisons);
  }

  public RexNode condition() {
    return condition;
  }

  public List<RexNode> comparisons() {
    return comparisons;
  }

  @Override
  protected RelDataType deriveRowType() {
    return getCluster()
        .getTypeFactory()
        .builder()
        .addAll(left.getRowType().getFieldList())
        .add("$mark", SqlTypeName.BOOLEAN)
        .nullable(isThreeValued())
        .uniquify()
        .build();
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new UncertainMark(traits, inputs.get(0), inputs.get(1), condition, comparisons);
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    RexNode newCondition = shuttle.apply(condition);
    List<RexNode> newComparisons = shuttle.apply(comparisons);
    return newCondition.equals(condition) && newComparisons.equals(comparisons)
        ? this
        : new UncertainMark(traitSet, left, right, newCondition, newComparisons);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer)
        .item("condition", condition)
        .itemIf("comparisons", comparisons, !comparisons.isEmpty());
  }

  @Override
  public Operator compile() {
    Operator leftSource = UncertainRel.compile(left);
    Operator rightSource = UncertainRel.compile(right);
    JoinCondition isTrue = compile(comparisons);
    JoinCondition notFalse = compile(JoinConditions.notFalse(Logical.rex(this), comparisons));
    List<Expression> leftOperands = operands(0, 0);
    List<Expression> rightOperands = operands(1, Logical.width(left));
    return execution -> {
      AuRelation lefts = leftSource.run(execution);
      List<Column> columns = new ArrayList<>(lefts.columns());
      if (lefts.size() == 0) {
        columns.add(Column.constant(ValueType.BOOLEAN, null, 0));
        return lefts.withColumns(columns);
      }
      AuRelation rights = rightSource.run(execution);
      Column mark = Marks.exists(lefts, rights, isTrue, execution);
      List<Column> operands =
          leftOperands.stream().map(operand -> operand.evaluate(lefts, execution)).toList();
      boolean nullOnRight =
          rightOperands.stream()
              .anyMatch(operand -> operand.evaluate(rights, execution).canHoldNull());
      if (nullOnRight || operands.stream().anyMatch(Column::canHoldNull)) {
        Column unrefuted = Marks.exists(lefts, rights, notFalse, execution);
        mark = Marks.threeValued(mark, unrefuted, operands, nullOnRight);
      }
      columns.add(mark);
      return lefts.withColumns(columns);
    };
  }

  private boolean isThreeValued() {
    return comparisons.stream().anyMatch(comparison -> comparison.getType().isNullable());
  }

  private JoinCondition compile(List<RexNode> tests) {
    List<RexNode> all = new ArrayList<>(List.of(condition));
    all.addAll(tests);
    return JoinConditions.compile(left, RexUtil.composeConjunction(Logical.rex(this), all), true);
  }

  private List<Expression> operands(int side, int firstColumn) {
    return comparisons.stream()
        .map(comparison -> ((RexCall) comparison).getOperands().get(side))
        .filter(operand -> operand.getType().isNullable())
        .map(operand -> ExpressionCompiler.compile(RexUtil.shift(operand, -firstColumn)))
        .toList();
  }
}
