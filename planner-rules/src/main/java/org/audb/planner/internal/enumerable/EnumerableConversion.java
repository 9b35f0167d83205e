package org.audb.planner.internal.enumerable;

import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterRule;
import org.audb.planner.internal.standard.SharedMeaning;
import org.jspecify.annotations.Nullable;

/** The two rules between a convention of uncertain operators and Calcite's enumerable one. */
public final class EnumerableConversion extends ConverterRule {
  private EnumerableConversion(Config config) {
    super(config);
  }

  public static ConverterRule from(Convention convention) {
    return Config.INSTANCE
        .withConversion(
            RelNode.class, convention, EnumerableConvention.INSTANCE, "AuToEnumerableRule")
        .withRuleFactory(EnumerableConversion::new)
        .toRule(EnumerableConversion.class);
  }

  public static ConverterRule into(Convention convention) {
    return Config.INSTANCE
        .withConversion(
            RelNode.class, EnumerableConvention.INSTANCE, convention, "EnumerableToAuRule")
        .withRuleFactory(EnumerableConversion::new)
        .toRule(EnumerableConversion.class);
  }

  /** A Hep planner applies such a rule only where the operator above, or the root, asks for it. */
  @Override
  public boolean isGuaranteed() {
    return true;
  }

  @Override
  public @Nullable RelNode convert(RelNode rel) {
    RelTraitSet traits = rel.getTraitSet().replace(out);
    if (out.equals(EnumerableConvention.INSTANCE)) {
      return new AuToEnumerableConverter(traits, rel);
    }
    return SharedMeaning.canHoldRowsOf(rel) ? new EnumerableToAuConverter(traits, rel) : null;
  }
}
