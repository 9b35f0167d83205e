package org.audb.planner.internal.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.dialect.internal.logical.Plans;
import org.audb.planner.internal.rel.UncertainApply;
import org.audb.planner.internal.rel.UncertainMark;

/** Drops the columns that nothing reads, before an operator that would copy them. */
public final class ColumnPruning {
  /** An operator that has just some of its former columns, in their former order. */
  private record Pruned(RelNode rel, ImmutableBitSet kept) {
    RexNode adjust(RexNode expression) {
      return Plans.renumber(expression, kept::indexOf);
    }
  }

  private ColumnPruning() {}

  public static RelNode apply(RelNode plan) {
    return prune(plan, all(plan)).rel;
  }

  /** The result has the wanted columns, and may have more. */
  private static Pruned prune(RelNode rel, ImmutableBitSet wanted) {
    // A correlation variable finds its columns by place.
    if (rel.getVariablesSet().isEmpty()) {
      if (rel instanceof LogicalProject project) {
        return pruneProject(project, wanted);
      }
      if (rel instanceof LogicalFilter filter) {
        Pruned input = narrow(filter.getInput(), wanted.union(columns(filter.getCondition())));
        return new Pruned(
            LogicalFilter.create(input.rel, input.adjust(filter.getCondition())), input.kept);
      }
      if (rel instanceof LogicalAggregate aggregate
          && RelOptUtil.getAllFields(aggregate).isEmpty()) {
        // Calcite puts a projection under every aggregate but one that only counts rows.
        RelNode input = narrow(aggregate.getInput(), ImmutableBitSet.of()).rel;
        return new Pruned(aggregate.copy(aggregate.getTraitSet(), List.of(input)), all(rel));
      }
      if (rel instanceof LogicalSort sort) {
        return pruneSort(sort, wanted);
      }
      if (rel instanceof LogicalJoin join) {
        return pruneJoin(join, wanted);
      }
      if (rel instanceof UncertainMark mark) {
        return pruneMark(mark, wanted);
      }
    }
    if (rel instanceof UncertainApply apply) {
      return pruneApply(apply, wanted);
    }
    return new Pruned(Plans.withInputs(rel, ColumnPruning::apply), all(rel));
  }

  /** The result has exactly the wanted columns, or one if none is wanted. */
  private static Pruned narrow(RelNode rel, ImmutableBitSet wanted) {
    ImmutableBitSet some = wanted.isEmpty() ? all(rel).intersect(ImmutableBitSet.of(0)) : wanted;
    Pruned wide = prune(rel, some);
    if (wide.kept.equals(some)) {
      return wide;
    }
    List<RexNode> columns = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int column : some) {
      columns.add(RexInputRef.of(wide.kept.indexOf(column), wide.rel.getRowType()));
      names.add(rel.getRowType().getFieldNames().get(column));
    }
    return new Pruned(LogicalProject.create(wide.rel, List.of(), columns, names, Set.of()), some);
  }

  /** Windows stay even if unread: they split rows into copies, which BOUNDS would show. */
  private static Pruned pruneProject(LogicalProject project, ImmutableBitSet wanted) {
    ImmutableBitSet.Builder kept = ImmutableBitSet.builder();
    List<RexNode> expressions = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int index = 0; index < project.getProjects().size(); index++) {
      RexNode expression = project.getProjects().get(index);
      if (wanted.get(index)
          || (wanted.isEmpty() && index == 0)
          || RexOver.containsOver(expression)) {
        kept.set(index);
        expressions.add(expression);
        names.add(project.getRowType().getFieldNames().get(index));
      }
    }
    ImmutableBitSet read = RelOptUtil.InputFinder.bits(expressions, null);
    Pruned input =
        project.containsOver() ? narrow(project.getInput(), read) : prune(project.getInput(), read);
    expressions.replaceAll(input::adjust);
    boolean idle =
        RexUtil.isIdentity(expressions, input.rel.getRowType())
            && names.equals(input.rel.getRowType().getFieldNames());
    return new Pruned(
        idle
            ? input.rel
            : LogicalProject.create(input.rel, List.of(), expressions, names, Set.of()),
        kept.build());
  }

  private static Pruned pruneSort(LogicalSort sort, ImmutableBitSet wanted) {
    ImmutableBitSet keys = ImmutableBitSet.of(RelCollations.ordinals(sort.getCollation()));
    Pruned input = narrow(sort.getInput(), wanted.union(keys));
    List<RelFieldCollation> order =
        sort.getCollation().getFieldCollations().stream()
            .map(key -> key.withFieldIndex(input.kept.indexOf(key.getFieldIndex())))
            .toList();
    return new Pruned(
        LogicalSort.create(input.rel, RelCollations.of(order), sort.offset, sort.fetch),
        input.kept);
  }

  private static Pruned pruneJoin(LogicalJoin join, ImmutableBitSet wanted) {
    ImmutableBitSet read = wanted.union(columns(join.getCondition()));
    ImmutableBitSet leftColumns = all(join.getLeft());
    int split = leftColumns.cardinality();
    Pruned left = narrow(join.getLeft(), read.intersect(leftColumns));
    Pruned right = narrow(join.getRight(), read.except(leftColumns).shift(-split));
    ImmutableBitSet kept = left.kept.union(right.kept.shift(split));
    RexNode condition = Plans.renumber(join.getCondition(), kept::indexOf);
    return new Pruned(
        join.copy(join.getTraitSet(), condition, left.rel, right.rel, join.getJoinType(), false),
        join.getJoinType().projectsRight() ? kept : left.kept);
  }

  private static Pruned pruneMark(UncertainMark mark, ImmutableBitSet wanted) {
    ImmutableBitSet read = RelOptUtil.InputFinder.bits(mark.comparisons(), mark.condition());
    ImmutableBitSet leftColumns = all(mark.getLeft());
    int split = leftColumns.cardinality();
    Pruned left = narrow(mark.getLeft(), read.union(wanted).intersect(leftColumns));
    Pruned right = narrow(mark.getRight(), read.except(leftColumns).shift(-split));
    Pruned both = new Pruned(mark, left.kept.union(right.kept.shift(split)));
    List<RexNode> comparisons = mark.comparisons().stream().map(both::adjust).toList();
    return new Pruned(
        new UncertainMark(left.rel, right.rel, both.adjust(mark.condition()), comparisons),
        left.kept.set(split));
  }

  private static Pruned pruneApply(UncertainApply apply, ImmutableBitSet wanted) {
    ImmutableBitSet leftColumns = all(apply.getLeft());
    ImmutableBitSet required = apply.getRequiredColumns();
    Pruned left = narrow(apply.getLeft(), wanted.intersect(leftColumns).union(required));
    return new Pruned(
        apply.copy(
            apply.getTraitSet(),
            left.rel,
            apply(apply.getRight()),
            apply.getCorrelationId(),
            ImmutableBitSet.of(required.asList().stream().map(left.kept::indexOf).toList()),
            apply.getJoinType()),
        left.kept.union(all(apply).except(leftColumns)));
  }

  private static ImmutableBitSet columns(RexNode expression) {
    return RelOptUtil.InputFinder.bits(expression);
  }

  private static ImmutableBitSet all(RelNode rel) {
    return ImmutableBitSet.range(rel.getRowType().getFieldCount());
  }
}
