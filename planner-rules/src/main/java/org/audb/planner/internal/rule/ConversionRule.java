package org.audb.planner.internal.rule;

import com.google.common.collect.Sets;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.plan.hep.HepRelVertex;
import org.apache.calcite.plan.volcano.RelSubset;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.tools.RelBuilderFactory;
import org.audb.dialect.internal.logical.Plans;
import org.audb.planner.internal.rel.UncertainRel;
import org.audb.planner.internal.standard.SharedMeaning;
import org.jspecify.annotations.Nullable;

/** A rule that replaces one logical operator, whatever its inputs are, in any planner. */
public final class ConversionRule extends RelRule<ConversionRule.Config> {
  private ConversionRule(Config config) {
    super(config);
  }

  /** A rule that converts the logical operators of a class that pass a test. */
  public static <R extends RelNode> ConversionRule of(
      String name, Class<R> type, Predicate<R> test, Function<R, RelNode> conversion) {
    return of(name, type, test, conversion, conversion);
  }

  /** The same, for a rule that looks below its operator, which only the dialect's planner runs. */
  public static <R extends RelNode> ConversionRule forDialect(
      String name, Class<R> type, Predicate<R> test, Function<R, RelNode> conversion) {
    return of(name, type, test, conversion, null);
  }

  /** The same, where an operator in Calcite's standard form needs more than one of the dialect. */
  public static <R extends RelNode> ConversionRule of(
      String name,
      Class<R> type,
      Predicate<R> test,
      Function<R, RelNode> inDialect,
      @Nullable Function<R, RelNode> inStandardForm) {
    return new Config(
            name,
            operand -> operand.operand(type).trait(Convention.NONE).anyInputs(),
            RelFactories.LOGICAL_BUILDER,
            new Conversion<>(type, test, inDialect, inStandardForm))
        .toRule();
  }

  @Override
  public boolean matches(RelOptRuleCall call) {
    return config.conversion().appliesTo(call.rel(0), call.getPlanner());
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    call.transformTo(config.conversion().apply(call.rel(0), call.getPlanner()));
  }

  /**
   * Volcano tries every order of the joins, and each operator above one in each of them. Only a
   * sort or a window gains enough to be tried twice.
   */
  private static boolean isWorthTrying(RelNode rel, RelOptPlanner planner) {
    return !(planner instanceof VolcanoPlanner)
        || rel instanceof Sort
        || rel instanceof Window
        || (rel instanceof Project project && project.containsOver())
        || !hasJoin(rel, Sets.newIdentityHashSet());
  }

  private static boolean hasJoin(RelNode node, Set<RelNode> seen) {
    RelNode rel = node instanceof RelSubset subset ? subset.getOriginal() : node;
    return rel != null
        && seen.add(rel)
        && (rel instanceof Join
            || rel.getInputs().stream().anyMatch(input -> hasJoin(input, seen)));
  }

  /** Asks the planner for the inputs of each new uncertain operator in its own convention. */
  private static RelNode askForInputs(RelNode made, RelOptPlanner planner) {
    if (made instanceof RelSubset || made instanceof HepRelVertex) {
      return made;
    }
    return Plans.withInputs(
        made,
        input -> {
          RelNode below = askForInputs(input, planner);
          return made instanceof UncertainRel
              ? convert(planner, below, Objects.requireNonNull(made.getConvention()))
              : below;
        });
  }

  /** Which operators a rule takes, and what it makes of them. */
  public record Conversion<R extends RelNode>(
      Class<R> type,
      Predicate<R> test,
      Function<R, RelNode> inDialect,
      @Nullable Function<R, RelNode> inStandardForm) {

    boolean appliesTo(RelNode rel, RelOptPlanner planner) {
      return Rules.runIn(planner)
          ? test.test(type.cast(rel))
          : inStandardForm != null
              && test.test(type.cast(rel))
              && SharedMeaning.holdsFor(rel)
              && isWorthTrying(rel, planner);
    }

    RelNode apply(RelNode rel, RelOptPlanner planner) {
      return Rules.runIn(planner)
          ? inDialect.apply(type.cast(rel))
          : askForInputs(Objects.requireNonNull(inStandardForm).apply(type.cast(rel)), planner);
    }
  }

  /** What the rule matches, and what it makes of a match. */
  public record Config(
      @Nullable String description,
      OperandTransform operandSupplier,
      RelBuilderFactory relBuilderFactory,
      Conversion<?> conversion)
      implements RelRule.Config {

    @Override
    public ConversionRule toRule() {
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
