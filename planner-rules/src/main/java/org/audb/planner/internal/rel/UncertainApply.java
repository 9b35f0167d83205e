package org.audb.planner.internal.rel;

import java.util.List;
import org.apache.calcite.plan.Context;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Litmus;
import org.audb.core.internal.join.Domain;
import org.audb.planner.internal.exec.Operator;
import org.jspecify.annotations.Nullable;

/**
 * A correlated subquery, run once for all outer rows. The right input reads the distinct values of
 * the required columns through an {@link UncertainDomain}, and gives in its last column the number
 * of the values that each of its rows belongs to. The two inputs are joined on that number, which
 * is certain even where the values are not.
 */
public final class UncertainApply extends Correlate implements UncertainRel {
  private final boolean lenient;

  /** {@code lenient} is as for {@link Domain#apply}. */
  public UncertainApply(
      RelNode left,
      RelNode right,
      CorrelationId variable,
      ImmutableBitSet read,
      JoinRelType type,
      boolean lenient) {
    this(left.getCluster().traitSet(), left, right, variable, read, type, lenient);
  }

  private UncertainApply(
      RelTraitSet traits,
      RelNode left,
      RelNode right,
      CorrelationId variable,
      ImmutableBitSet read,
      JoinRelType type,
      boolean lenient) {
    super(left.getCluster(), traits, List.of(), left, right, variable, read, type);
    this.lenient = lenient;
  }

  @Override
  public Correlate copy(
      RelTraitSet traits,
      RelNode left,
      RelNode right,
      CorrelationId variable,
      ImmutableBitSet read,
      JoinRelType type) {
    return new UncertainApply(traits, left, right, variable, read, type, lenient);
  }

  /** Calcite looks for the required columns in expressions, where they no longer are. */
  @Override
  public boolean isValid(Litmus litmus, @Nullable Context context) {
    return litmus.succeed();
  }

  @Override
  public Operator compile() {
    Operator outer = UncertainRel.compile(left);
    Operator inner = UncertainRel.compile(right);
    List<Integer> read = requiredColumns.toList();
    int binding = UncertainDomain.binding(correlationId);
    boolean pads = joinType == JoinRelType.LEFT;
    return execution -> {
      Domain domain = Domain.of(outer.run(execution), read, execution.budget());
      return domain.apply(
          values -> inner.run(execution.bind(binding, values)), pads, lenient, execution);
    };
  }
}
