package org.audb.planner.internal.rel;

import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.audb.core.internal.join.Join;
import org.audb.core.internal.join.JoinCondition;
import org.audb.core.internal.join.Marks;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.Selection;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.join.JoinConditions;

/** An inner, outer, semi or anti join. */
public final class UncertainJoin extends org.apache.calcite.rel.core.Join implements UncertainRel {
  public UncertainJoin(
      RelTraitSet traits, RelNode left, RelNode right, RexNode condition, JoinRelType type) {
    super(left.getCluster(), traits, List.of(), left, right, condition, Set.of(), type);
  }

  @Override
  public UncertainJoin copy(
      RelTraitSet traits,
      RexNode condition,
      RelNode left,
      RelNode right,
      JoinRelType type,
      boolean semiJoinDone) {
    return new UncertainJoin(traits, left, right, condition, type);
  }

  @Override
  public Operator compile() {
    Operator leftSource = UncertainRel.compile(left);
    Operator rightSource = UncertainRel.compile(right);
    JoinCondition test = JoinConditions.compile(left, condition, !joinType.projectsRight());
    JoinRelType type = joinType;
    AuRelation empty =
        new AuRelation(
            SqlTypes.toValueTypes(getRowType()).stream()
                .map(column -> Column.constant(column, null, 0))
                .toList(),
            Multiplicities.ones(0));
    return execution -> {
      AuRelation lefts = leftSource.run(execution);
      if (lefts.size() == 0 && !type.generatesNullsOnLeft()) {
        return empty; // A subquery that no row asks for must not raise its errors.
      }
      AuRelation rights = rightSource.run(execution);
      if (type.projectsRight()) {
        return Join.of(
            lefts,
            rights,
            test,
            type.generatesNullsOnRight(),
            type.generatesNullsOnLeft(),
            execution);
      }
      Column matched = Marks.exists(lefts, rights, test, execution);
      return Selection.filter(lefts, type == JoinRelType.SEMI ? matched : Marks.not(matched));
    };
  }
}
