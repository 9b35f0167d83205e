package org.audb.planner.internal.subquery;

import java.util.ArrayList;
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
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;
import org.audb.dialect.internal.function.AggregateFunctions;
import org.audb.dialect.internal.logical.Certainty;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.subquery.OuterValues;

/** Replaces each subquery of some expressions by a column that it adds to their input. */
final class SubqueryColumns extends RexShuttle {
  private final Map<List<Object>, RexNode> known = new HashMap<>();

  /** What holds wherever the expression being visited is evaluated. */
  private final List<RexNode> guards = new ArrayList<>();

  private RelNode plan;

  SubqueryColumns(RelNode input) {
    this.plan = input;
  }

  /** The input, with the columns added so far. */
  RelNode plan() {
    return plan;
  }

  /** A branch is reached only past the tests before it, which may be there to avoid its errors. */
  @Override
  public RexNode visitCall(RexCall call) {
    if (!call.isA(SqlKind.CASE) || !Subqueries.occurIn(call)) {
      return super.visitCall(call);
    }
    RexBuilder rex = Logical.rex(plan);
    int depth = guards.size();
    List<RexNode> operands = new ArrayList<>();
    for (RexNode operand : call.getOperands()) {
      boolean isResult = operands.size() % 2 == 1;
      RexNode test = isResult ? Util.last(operands) : rex.makeLiteral(true);
      guards.add(test);
      operands.add(operand.accept(this));
      guards.set(
          guards.size() - 1, isResult ? rex.makeCall(SqlStdOperatorTable.IS_NOT_TRUE, test) : test);
    }
    guards.subList(depth, guards.size()).clear();
    return call.clone(call.getType(), operands);
  }

  @Override
  public RexNode visitSubQuery(RexSubQuery written) {
    List<Object> key = List.of(written, List.copyOf(guards));
    RexNode column = known.get(key);
    if (column == null) {
      RexSubQuery subQuery = (RexSubQuery) super.visitSubQuery(written);
      int next = Logical.width(plan);
      plan =
          switch (subQuery.getKind()) {
            case IN, SOME -> Search.mark(plan, subQuery);
            case SCALAR_QUERY -> withValue(subQuery, singleRow(subQuery.rel));
            default ->
                withValue(subQuery, Collect.create(subQuery.rel, subQuery.getKind(), "$values"));
          };
      column = Logical.typed(plan, Logical.column(plan, next), written.getType());
      known.put(key, column);
    }
    return column;
  }

  /** A row that certainly fails a guard does not run the subquery, and gets NULL. */
  private RelNode withValue(RexSubQuery subQuery, RelNode value) {
    RexBuilder rex = Logical.rex(plan);
    Map<RexNode, RexNode> references = Search.references(rex, subQuery);
    if (references.isEmpty()) {
      return Logical.join(plan, value, List.of(), JoinRelType.INNER);
    }
    Certainty input = Certainty.of(plan);
    RexNode guard =
        RexUtil.composeConjunction(
            rex,
            guards.stream()
                .filter(test -> Logical.isRepeatable(test) && !input.isBounded(test))
                .toList());
    if (guard.isAlwaysTrue()) {
      return Lateral.join(plan, references, JoinRelType.INNER, true, push -> push.into(value));
    }
    RexNode reached = OuterValues.reference(rex, references.size(), guard);
    references.put(reached, guard);
    return Lateral.join(
        plan, references, JoinRelType.LEFT, true, push -> push.where(reached).into(value));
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
    AggregateCall single = Logical.call(AggregateFunctions.SINGLE_VALUE, List.of(0), -1, query);
    return LogicalAggregate.create(query, List.of(), ImmutableBitSet.of(), null, List.of(single));
  }
}
