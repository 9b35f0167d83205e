package org.audb.planner.internal.rel;

import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.rel.RelNode;
import org.audb.planner.internal.exec.Operator;
import org.jspecify.annotations.Nullable;

/** A relational operator that this engine runs. Its row type is the logical one, without bounds. */
public interface UncertainRel extends RelNode {
  /** Compiles this operator and its inputs. Anything without a sound rule is refused here. */
  Operator compile();

  /** Compiles an input of an operator. In a finished plan, every input is one of these. */
  static Operator compile(RelNode input) {
    return new RowTypeCheck(input, ((UncertainRel) input).compile());
  }

  /** A cost in Calcite's terms. Whole columns cost a small part of what its rows do. */
  static @Nullable RelOptCost discounted(@Nullable RelOptCost cost) {
    return cost == null ? null : cost.multiplyBy(0.01);
  }
}
