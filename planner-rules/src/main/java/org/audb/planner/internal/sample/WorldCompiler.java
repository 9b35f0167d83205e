package org.audb.planner.internal.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.util.Util;
import org.audb.dialect.internal.function.ChanceFunctions;
import org.audb.dialect.internal.logical.DrawnRows;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.logical.Sampling;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.rel.UncertainApply;
import org.audb.planner.internal.rel.UncertainDomain;
import org.audb.planner.internal.rel.UncertainRel;
import org.jspecify.annotations.Nullable;

/** Compiles the plan of a drawn world, so that what all worlds share is computed once. */
final class WorldCompiler {
  private final boolean hasLevel;
  private final boolean hasCopies;
  private final List<Operator> tables = new ArrayList<>();

  /** Either rows that are yet to be drawn, or an operator that each world runs. */
  private record Part(@Nullable Undrawn undrawn, @Nullable RelNode varying) {
    static Part of(Undrawn undrawn) {
      return new Part(undrawn, null);
    }
  }

  /** {@code hasCopies} says whether a table's rows may be optional, or stand for several. */
  WorldCompiler(boolean hasLevel, boolean hasCopies) {
    this.hasLevel = hasLevel;
    this.hasCopies = hasCopies;
  }

  Operator compile(RelNode plan) {
    return UncertainRel.compile(finish(plan, visit(plan), null));
  }

  /** The scans of the uncertain tables that the compiled plans read. */
  List<Operator> tables() {
    return tables;
  }

  private Part visit(RelNode rel) {
    if (rel instanceof UncertainDrawnRows rows) {
      tables.add(UncertainRel.compile(rows.getInput()));
      return Part.of(hasCopies ? rows.copies() : Undrawn.of(rows));
    }
    if (isShared(rel, 0)) {
      return Part.of(Undrawn.of(rel));
    }
    List<Part> inputs = rel.getInputs().stream().map(this::visit).toList();
    Undrawn first = inputs.isEmpty() ? null : inputs.get(0).undrawn;
    if (first != null) {
      Undrawn more = putOff(rel, first, Util.last(inputs).undrawn);
      if (more != null) {
        return Part.of(more);
      }
      if (rel instanceof Aggregate aggregate && PartialTotals.takes(aggregate)) {
        Operator totals = new PartialTotals(aggregate, first, hasLevel);
        return new Part(null, new CompiledRel(rel, rel.getRowType(), totals));
      }
    }
    List<RelNode> finished = new ArrayList<>();
    for (RelNode input : rel.getInputs()) {
      finished.add(
          finish(input, inputs.get(finished.size()), rel instanceof Sort sort ? sort : null));
    }
    return new Part(null, finished.isEmpty() ? rel : rel.copy(rel.getTraitSet(), finished));
  }

  private static @Nullable Undrawn putOff(RelNode rel, Undrawn first, @Nullable Undrawn last) {
    if (rel instanceof Project project) {
      return first.project(project.getProjects());
    }
    if (rel instanceof Filter filter) {
      return first.filter(filter.getCondition());
    }
    return rel instanceof Join join && join.getJoinType() == JoinRelType.INNER && last != null
        ? first.join(last, join.getCondition())
        : null;
  }

  private RelNode finish(RelNode written, Part part, @Nullable Sort sort) {
    Undrawn undrawn = part.undrawn;
    return undrawn == null
        ? Objects.requireNonNull(part.varying)
        : new CompiledRel(written, written.getRowType(), new RowDrawer(undrawn, sort, hasLevel));
  }

  /**
   * Whether an operator gives the same rows in every world.
   *
   * @param applies within how many subqueries of that operator this one lies
   */
  private static boolean isShared(RelNode rel, int applies) {
    if (rel instanceof Sampling) {
      return true;
    }
    if (rel instanceof DrawnRows || (rel instanceof UncertainDomain && applies == 0)) {
      return false;
    }
    boolean[] draws = {false};
    rel.accept(
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            draws[0] |= ChanceFunctions.readsWorld(call) || !Logical.isRepeatable(call);
            return call;
          }
        });
    List<RelNode> inputs = rel.getInputs();
    return !draws[0]
        && IntStream.range(0, inputs.size())
            .allMatch(
                index ->
                    isShared(
                        inputs.get(index), applies + (rel instanceof UncertainApply ? index : 0)));
  }
}
