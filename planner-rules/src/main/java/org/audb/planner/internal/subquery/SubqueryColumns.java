package org.audb.planner.internal.subquery;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Collect;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.planner.internal.aggregate.AggregateFunctions;
import org.audb.planner.internal.rel.Plans;

/** Replaces each subquery of some expressions by a column that it adds to their input. */
final class SubqueryColumns extends RexShuttle {
  private final Map<RexNode, RexNode> known = new HashMap<>();
  private RelNode plan;

  SubqueryColumns(RelNode input) {
    this.plan = input;
  }

  /** The input, with the columns added so far. */
  RelNode plan() {
    return plan;
  }

  @Override
  public RexNode visitSubQuery(RexSubQuery written) {
    RexNode column = known.get(written);
    if (column == null) {
      column =
          Plans.typed(plan, add((RexSubQuery) super.visitSubQuery(written)), written.getType());
      known.put(written, column);
    }
    return column;
  }

  private RexNode add(RexSubQuery subQuery) {
    int next = Plans.width(plan);
    switch (subQuery.getKind()) {
      case IN, SOME -> plan = Search.mark(plan, subQuery);
      case SCALAR_QUERY -> addValue(subQuery, singleRow(subQuery.rel));
      default -> addValue(subQuery, Collect.create(subQuery.rel, subQuery.getKind(), "$values"));
    }
    return Plans.column(plan, next);
  }

  private void addValue(RexSubQuery subQuery, RelNode value) {
    Map<RexNode, RexNode> references = Search.references(Plans.rex(plan), subQuery);
    plan =
        references.isEmpty()
            ? Plans.join(plan, value, List.of(), JoinRelType.INNER)
            : Lateral.join(plan, references, JoinRelType.INNER, push -> push.into(value));
  }

  private static RelNode singleRow(RelNode query) {
    RelNode source = query;
    while (source instanceof Project project) {
      source = project.getInput();
    }
    if (source instanceof Aggregate aggregate
        && aggregate.getGroupSets().equals(List.of(ImmutableBitSet.of()))) {
      return query;
    }
    AggregateCall single = Plans.call(AggregateFunctions.SINGLE_VALUE, List.of(0), -1, query);
    return LogicalAggregate.create(query, List.of(), ImmutableBitSet.of(), null, List.of(single));
  }
}
