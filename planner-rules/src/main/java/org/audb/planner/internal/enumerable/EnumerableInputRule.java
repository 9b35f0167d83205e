package org.audb.planner.internal.enumerable;

import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.volcano.RelSubset;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.Converter;
import org.apache.calcite.rel.convert.ConverterRule;
import org.audb.dialect.internal.logical.Plans;
import org.audb.planner.internal.rel.UncertainRel;
import org.audb.planner.internal.standard.SharedMeaning;

/**
 * Offers Volcano the enumerable form of each input of an uncertain operator. It goes by demand,
 * since a converter on every enumerable operator would multiply the time that planning takes.
 */
public final class EnumerableInputRule extends ConverterRule {
  private EnumerableInputRule(Config config) {
    super(config);
  }

  /** The rule for the operators of this convention. */
  public static ConverterRule of(Convention convention) {
    return Config.INSTANCE
        .withConversion(
            UncertainRel.class,
            EnumerableInputRule::canTakeRows,
            convention,
            convention,
            "EnumerableInputRule")
        .withRuleFactory(EnumerableInputRule::new)
        .toRule(EnumerableInputRule.class);
  }

  private static boolean canTakeRows(RelNode rel) {
    return !(rel instanceof Converter)
        && !rel.getInputs().isEmpty()
        && rel.getInputs().stream()
            .allMatch(input -> input instanceof RelSubset && SharedMeaning.canHoldRowsOf(input));
  }

  @Override
  public RelNode convert(RelNode rel) {
    return Plans.withInputs(
        rel,
        input ->
            new EnumerableToAuConverter(
                input.getTraitSet().replace(out), convert(input, EnumerableConvention.INSTANCE)));
  }
}
