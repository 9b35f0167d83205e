package org.audb.calcite;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.planner.internal.rel.UncertainFilter;
import org.audb.planner.internal.window.WindowExtraction;
import org.jspecify.annotations.Nullable;

/** Spots a filter such as {@code ROW_NUMBER() OVER (...) <= k}, and tells the window its k. */
final class TopPerGroup {
  private TopPerGroup() {}

  static boolean matches(Filter filter) {
    return !RexUtil.SubQueryFinder.containsSubQuery(filter)
        && limit(filter.getInput(), filter.getCondition()) != null;
  }

  static RelNode convert(Filter filter) {
    RexNode limit = limit(filter.getInput(), filter.getCondition());
    return new UncertainFilter(
        filter.getTraitSet().replace(AuConvention.INSTANCE),
        withLimit(filter.getInput(), limit),
        filter.getCondition());
  }

  private static @Nullable RexNode limit(RelNode input, RexNode condition) {
    if (!(input.stripped() instanceof Project project)
        || RexUtil.SubQueryFinder.containsSubQuery(project)) {
      return null;
    }
    List<RexNode> inlined =
        RelOptUtil.pushPastProjectUnlessBloat(
            List.of(condition), project, RelOptUtil.DEFAULT_BLOAT);
    if (inlined == null) {
      return null;
    }
    RexNode pushed = inlined.get(0);
    if (!project.containsOver()) {
      return limit(project.getInput(), pushed);
    }
    if (!hasOnlyRanksOfOneWindow(project)) {
      return null;
    }
    for (RexNode conjunct : RelOptUtil.conjunctions(pushed)) {
      if (conjunct instanceof RexCall comparison && comparison.isA(SqlKind.BINARY_COMPARISON)) {
        boolean rankFirst = withoutCast(comparison.operands.get(0)) instanceof RexOver;
        RexNode rank = withoutCast(comparison.operands.get(rankFirst ? 0 : 1));
        RexNode bound = comparison.operands.get(rankFirst ? 1 : 0);
        SqlKind kind = rankFirst ? comparison.getKind() : comparison.getKind().reverse();
        boolean caps =
            kind == SqlKind.LESS_THAN
                || kind == SqlKind.LESS_THAN_OR_EQUAL
                || kind == SqlKind.EQUALS;
        RexNode plain = withoutCast(bound);
        if (caps
            && rank instanceof RexOver
            && (plain instanceof RexLiteral || plain instanceof RexDynamicParam)) {
          return bound;
        }
      }
    }
    return null;
  }

  /** Other calls would see the rows that top-k drops. */
  private static boolean hasOnlyRanksOfOneWindow(Project project) {
    List<RexOver> calls = new ArrayList<>();
    new RexShuttle() {
      @Override
      public RexNode visitOver(RexOver over) {
        calls.add(over);
        return over;
      }
    }.visitList(project.getProjects());
    return calls.stream()
        .allMatch(
            over ->
                (over.getKind() == SqlKind.ROW_NUMBER || over.getKind() == SqlKind.RANK)
                    && over.getWindow().partitionKeys.equals(calls.get(0).getWindow().partitionKeys)
                    && over.getWindow().orderKeys.equals(calls.get(0).getWindow().orderKeys));
  }

  private static RelNode withLimit(RelNode input, @Nullable RexNode limit) {
    Project project = (Project) input.stripped();
    RelNode below;
    if (project.containsOver()) {
      project = WindowExtraction.extract(project);
      Window window = (Window) project.getInput();
      below =
          new UncertainWindow(
              window.getTraitSet(), window.getInput(), window.getRowType(), window.groups, limit);
    } else {
      below = withLimit(project.getInput(), limit);
    }
    return project.copy(project.getTraitSet(), List.of(below));
  }

  /** A cast between numbers keeps their order, but one to text does not. */
  private static RexNode withoutCast(RexNode node) {
    return node.isA(SqlKind.CAST) && SqlTypeUtil.isNumeric(node.getType())
        ? ((RexCall) node).operands.get(0)
        : node;
  }
}
