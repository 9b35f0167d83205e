package org.audb.calcite;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rel.core.Window.Group;
import org.apache.calcite.rel.core.Window.RexWinAggCall;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Copies;
import org.audb.core.internal.sort.GroupTopK;
import org.audb.core.internal.sort.SortKey;
import org.audb.core.internal.window.AuWindow;
import org.audb.core.internal.window.WindowCall;
import org.audb.dialect.internal.compat.WindowGroupText;
import org.audb.dialect.internal.function.WindowFunctions;
import org.audb.dialect.internal.logical.MakesUncertainty;
import org.audb.planner.internal.exec.Execution;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.rel.Collations;
import org.audb.planner.internal.rel.LeadingNulls;
import org.audb.planner.internal.rel.UncertainRel;
import org.audb.planner.internal.rex.ConstantSize;
import org.audb.planner.internal.window.CallCompiler;
import org.jspecify.annotations.Nullable;

/**
 * Window functions over uncertain rows, with bounds on each result. A group holds one call, and
 * groups with the same partitions and order share their sorts. {@link AuRules#WINDOW} makes it.
 */
public final class UncertainWindow extends Window implements UncertainRel, MakesUncertainty {
  private record Layout(List<Integer> partitionBy, List<SortKey> orderBy) {
    Layout(Group group) {
      this(group.keys.asList(), Collations.keysOf(group.orderKeys));
    }
  }

  private static final Set<SqlKind> RANKS =
      EnumSet.of(
          SqlKind.ROW_NUMBER,
          SqlKind.RANK,
          SqlKind.DENSE_RANK,
          SqlKind.PERCENT_RANK,
          SqlKind.CUME_DIST,
          SqlKind.NTILE);

  /** If set, all calls are ranks over one layout, and a filter above drops those beyond this. */
  private final @Nullable RexNode top;

  UncertainWindow(
      RelTraitSet traits,
      RelNode input,
      RelDataType rowType,
      List<Group> groups,
      @Nullable RexNode top) {
    super(
        input.getCluster(),
        traits.replace(AuConvention.INSTANCE),
        input,
        List.of(),
        rowType,
        groups);
    this.top = top;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new UncertainWindow(traits, sole(inputs), getRowType(), groups, top);
  }

  @Override
  public Window copy(List<RexLiteral> constants) {
    return this;
  }

  /** Not part of the public API. */
  @Override
  public boolean makesUncertainty() {
    return groups.stream()
        .anyMatch(group -> WindowFunctions.makesUncertainty(call(group).getOperator()));
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    writer.input("input", getInput());
    for (int index = 0; index < groups.size(); index++) {
      Group group = groups.get(index);
      writer.item("window#" + index, WindowGroupText.of(group));
      writer.item("strategy#" + index, CallCompiler.strategy(group, call(group)));
    }
    return writer.itemIf("top", top, top != null);
  }

  @Override
  public @Nullable RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    return UncertainRel.discounted(super.computeSelfCost(planner, metadata));
  }

  /** Not part of the public API. */
  @Override
  public Operator compile() {
    Operator source = top == null ? watchedInput() : pruned(top);
    Map<Layout, List<Integer>> callsByLayout = new LinkedHashMap<>();
    List<Function<Execution, WindowCall>> calls = new ArrayList<>();
    for (Group group : groups) {
      callsByLayout.computeIfAbsent(new Layout(group), key -> new ArrayList<>()).add(calls.size());
      calls.add(CallCompiler.compile(group, call(group), getInput()));
    }
    return execution -> {
      AuRelation rows = Copies.split(source.run(execution), execution.budget());
      Column[] results = new Column[calls.size()];
      callsByLayout.forEach(
          (layout, indexes) -> {
            List<WindowCall> shared =
                indexes.stream().map(index -> calls.get(index).apply(execution)).toList();
            List<Column> columns =
                new AuWindow(layout.partitionBy, layout.orderBy, shared)
                    .evaluate(rows, execution.budget());
            for (int place = 0; place < indexes.size(); place++) {
              results[indexes.get(place)] = columns.get(place);
            }
          });
      List<Column> columns = new ArrayList<>(rows.columns());
      columns.addAll(List.of(results));
      return rows.withColumns(columns);
    };
  }

  private Operator watchedInput() {
    Operator source = UncertainRel.compile(getInput());
    List<List<SortKey>> rankings =
        groups.stream()
            .filter(group -> call(group).isA(RANKS))
            .map(group -> Collations.keysOf(group.orderKeys))
            .distinct()
            .toList();
    for (List<SortKey> keys : rankings) {
      source = LeadingNulls.watch(source, getInput().getRowType(), keys);
    }
    return source;
  }

  private Operator pruned(RexNode limit) {
    Operator source = watchedInput();
    Layout layout = new Layout(groups.get(0));
    ConstantSize bound = new ConstantSize(limit, "The greatest rank");
    return execution -> {
      AuRelation rows = source.run(execution);
      Object value = bound.unchecked(execution).ub();
      long k = value instanceof Number number ? (long) Math.floor(number.doubleValue()) : 0;
      return GroupTopK.prune(rows, layout.partitionBy, layout.orderBy, k, execution.budget());
    };
  }

  private static RexWinAggCall call(Group group) {
    return group.aggCalls.get(0);
  }
}
