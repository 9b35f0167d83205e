package org.audb.planner.internal.rule;

import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.tools.RelBuilderFactory;
import org.audb.planner.internal.rel.UncertainRel;
import org.jspecify.annotations.Nullable;

/** A rule that replaces one operator, whatever its inputs are. */
public final class ConversionRule extends RelRule<ConversionRule.Config> {
  private ConversionRule(Config config) {
    super(config);
  }

  /** A rule that converts the operators of a class that pass a test. */
  public static <R extends RelNode> RelOptRule of(
      String name, Class<R> type, Predicate<R> test, Function<R, RelNode> conversion) {
    return new Config(
            name,
            operand ->
                operand
                    .operand(type)
                    .predicate(rel -> isLogical(rel) && test.test(rel))
                    .anyInputs(),
            RelFactories.LOGICAL_BUILDER,
            rel -> conversion.apply(type.cast(rel)))
        .toRule();
  }

  private static boolean isLogical(RelNode rel) {
    return !(rel instanceof UncertainRel) && Convention.NONE.equals(rel.getConvention());
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    call.transformTo(config.conversion().apply(call.rel(0)));
  }

  /** What the rule matches, and what it makes of a match. */
  public record Config(
      @Nullable String description,
      OperandTransform operandSupplier,
      RelBuilderFactory relBuilderFactory,
      Function<RelNode, RelNode> conversion)
      implements RelRule.Config {
    @Override
    public RelOptRule toRule() {
      return new ConversionRule(this);
    }

    @Override
    public Config withRelBuilderFactory(RelBuilderFactory factory) {
      return new Config(description, operandSupplier, factory, conversion);
    }

    @Override
    public Config withDescription(@Nullable String text) {
      return new Config(text, operandSupplier, relBuilderFactory, conversion);
    }

    @Override
    public Config withOperandSupplier(OperandTransform operands) {
      return new Config(description, operands, relBuilderFactory, conversion);
    }
  }
}
