package org.audb.planner.internal.enumerable;

import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterRule;
import org.jspecify.annotations.Nullable;

/** Puts an {@link AuToEnumerableConverter} on an uncertain operator. */
public final class AuToEnumerableRule extends ConverterRule {
  private AuToEnumerableRule(Config config) {
    super(config);
  }

  /** The rule for the operators of this convention. */
  public static ConverterRule of(Convention convention) {
    return Config.INSTANCE
        .withConversion(
            RelNode.class, convention, EnumerableConvention.INSTANCE, "AuToEnumerableRule")
        .withRuleFactory(AuToEnumerableRule::new)
        .toRule(AuToEnumerableRule.class);
  }

  /** A Hep planner applies such a rule only where the operator above, or the root, asks for it. */
  @Override
  public boolean isGuaranteed() {
    return true;
  }

  @Override
  public @Nullable RelNode convert(RelNode rel) {
    return rel instanceof EnumerableToAuConverter
        ? null
        : new AuToEnumerableConverter(rel.getTraitSet().replace(out), rel);
  }
}
