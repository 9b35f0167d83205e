package org.audb.planner.internal.rule;

import java.util.Objects;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.volcano.RelSubset;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.Converter;
import org.apache.calcite.rel.convert.ConverterRule;
import org.audb.planner.internal.rel.UncertainRel;

/**
 * Asks again for the inputs of an uncertain operator in its own convention. They are in another
 * when a Hep pass has converted only a part of a plan, or one of Calcite's rules has copied it.
 */
public final class InputConventionRule extends ConverterRule {
  private InputConventionRule(Config config) {
    super(config);
  }

  /** The rule for the operators of this convention. */
  public static RelOptRule of(Convention convention) {
    return Config.INSTANCE
        .withConversion(
            UncertainRel.class,
            InputConventionRule::isMixed,
            convention,
            convention,
            "UncertainInputRule")
        .withRuleFactory(InputConventionRule::new)
        .toRule();
  }

  /** Only Volcano plans by convention. */
  private static boolean isMixed(RelNode rel) {
    return !(rel instanceof Converter)
        && rel.getInputs().stream()
            .anyMatch(
                input ->
                    input instanceof RelSubset
                        && !Objects.equals(input.getConvention(), rel.getConvention()));
  }

  @Override
  public RelNode convert(RelNode rel) {
    return ConversionRule.askForInputs(rel, rel.getCluster().getPlanner());
  }
}
