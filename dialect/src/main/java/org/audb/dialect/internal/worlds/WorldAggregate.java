package org.audb.dialect.internal.worlds;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.audb.dialect.internal.function.AggregateFunctions;
import org.audb.dialect.internal.function.ChanceFunctions;
import org.audb.dialect.internal.logical.Logical;
import org.jspecify.annotations.Nullable;

/** Rewrites a GROUP BY for a drawn world, in which ANY_OF picks one row of each group. */
final class WorldAggregate {
  private final Sites sites;
  private final WorldExpressions expressions;
  private final Aggregate aggregate;
  private final InWorld input;
  private final RexBuilder rex;

  /** The input's columns in their former places, and then those that ANY_OF needs. */
  private final List<RexNode> columns = new ArrayList<>();

  WorldAggregate(Sites sites, WorldExpressions expressions, Aggregate aggregate, InWorld input) {
    this.sites = sites;
    this.expressions = expressions;
    this.aggregate = aggregate;
    this.input = input;
    this.rex = Logical.rex(aggregate);
  }

  RelNode rewrite() {
    // The optimiser takes all of an aggregate's input for read, which would have it drawn.
    Set<Integer> read = RelOptUtil.getAllFields(aggregate);
    for (int column = 0; column < input.columns().size(); column++) {
      columns.add(read.contains(column) ? input.drawn(column) : rex.makeLiteral(false));
    }
    List<List<Integer>> arguments =
        aggregate.getAggCallList().stream().map(this::arguments).toList();
    RelNode rows = Logical.project(input.rel(), columns);
    List<AggregateCall> calls = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      boolean draws = call.getAggregation().equals(AggregateFunctions.ANY_OF);
      calls.add(
          AggregateCall.create(
              call.getParserPosition(),
              draws ? ChanceFunctions.DRAWN_OF : call.getAggregation(),
              call.isDistinct() && !draws,
              call.isApproximate(),
              call.ignoreNulls(),
              call.rexList,
              arguments.get(calls.size()),
              call.filterArg,
              call.distinctKeys,
              call.getCollation(),
              aggregate.hasEmptyGroup(),
              rows,
              typeOf(call, arguments.get(calls.size())),
              call.getName()));
    }
    return LogicalAggregate.create(
        rows, List.of(), aggregate.getGroupSet(), aggregate.getGroupSets(), calls);
  }

  /** Null has it worked out anew. */
  private @Nullable RelDataType typeOf(AggregateCall call, List<Integer> arguments) {
    boolean changed =
        Stream.concat(arguments.stream(), call.getCollation().getKeys().stream())
            .anyMatch(
                column ->
                    column < input.columns().size()
                        && Retyping.turnedReal(written(column), columns.get(column).getType()));
    return changed ? null : call.getType();
  }

  private List<Integer> arguments(AggregateCall call) {
    List<Integer> given = call.getArgList();
    if (Retyping.needsWholeNumbers(call.getAggregation())) {
      return given.stream()
          .map(column -> add(Retyping.rounded(rex, written(column), columns.get(column))))
          .toList();
    }
    if (!call.getAggregation().equals(AggregateFunctions.ANY_OF)) {
      return given;
    }
    RexNode key = expressions.key();
    if (call.isDistinct()) {
      // Equal values of a group get equal numbers, and so run the race as one.
      List<RexNode> parts = new ArrayList<>(expressions.outerKeys());
      aggregate.getGroupSet().forEach(column -> parts.add(columns.get(column)));
      parts.add(columns.get(given.get(0)));
      key = rex.makeCall(ChanceFunctions.KEY, parts);
    }
    return List.of(
        given.get(0),
        given.size() > 1 ? given.get(1) : add(rex.makeExactLiteral(BigDecimal.ONE)),
        add(sites.uniform(key, sites.of(call, call.getParserPosition()))));
  }

  private RelDataType written(int column) {
    return Logical.column(aggregate.getInput(), column).getType();
  }

  private int add(RexNode column) {
    columns.add(column);
    return columns.size() - 1;
  }
}
