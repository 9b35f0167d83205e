package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.ONE;
import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.ZERO;
import static org.audb.database.internal.rewrite.sql.Sql.flag;
import static org.audb.database.internal.rewrite.sql.Sql.plus;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.sql.SqlKind;
import org.audb.database.internal.rewrite.operator.EndpointSweep.Edge;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.RunningFolds.Extent;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.sql.WindowClause;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.database.internal.rewrite.value.ExpressionRewrite;
import org.audb.database.internal.rewrite.value.SqlRange;
import org.audb.database.internal.rewrite.value.SqlValue;
import org.jspecify.annotations.Nullable;

/** Rankings, aggregates and neighbours over one window. */
final class WindowRewrite {
  static final Set<SqlKind> RANKINGS = Set.of(SqlKind.ROW_NUMBER, SqlKind.RANK, SqlKind.DENSE_RANK);

  /**
   * The results of some calls.
   *
   * @param id says whose results a row holds
   * @param isHome whether they are for the partition of that row's guess
   * @param keepsColumns whether the input's columns are in reach as well
   */
  record WindowValues(
      StepRows rows, Expr id, Expr isHome, List<SqlValue> values, boolean keepsColumns) {}

  private final SqlRelation input;
  private final RexWindow window;
  private final ConstantEvaluator constants;
  private final ExpressionRewrite expressions;
  private final List<SqlValue> partitionKeys = new ArrayList<>();
  private final List<BoundedKey> keys = new ArrayList<>();

  /** The input must be single copies with ids. */
  WindowRewrite(SqlRelation input, RexWindow window, ConstantEvaluator constants) {
    this.input = input;
    this.window = window;
    this.constants = constants;
    this.expressions = input.expressions(constants);
    window.partitionKeys.forEach(key -> partitionKeys.add(expressions.value(key, "key")));
    window.orderKeys.forEach(
        key ->
            keys.add(
                BoundedKey.of(
                    expressions.value(key.left, "key"),
                    key.getDirection(),
                    key.getNullDirection())));
  }

  /** A row for each input row. The calls are all aggregates, or all the same ranking. */
  WindowValues rewrite(List<RexOver> calls) {
    SqlKind kind = calls.get(0).getKind();
    boolean ranks = RANKINGS.contains(kind);
    boolean countsRows =
        ranks
            ? kind == SqlKind.ROW_NUMBER
            : window.isRows() && !FrameOffsets.of(window, constants).isWhole();
    if (keys.isEmpty() && countsRows) {
      keys.addAll(input.arrival());
    }
    WindowValues results = ranks ? rank(kind) : aggregate(calls);
    return results.isHome().equals(TRUE) ? results : hull(results);
  }

  private WindowValues rank(SqlKind kind) {
    PartitionedRows rows = PartitionedRows.of(input, partitionKeys);
    Expr certain = flag(rows.isCertain());
    Expr guessed = flag(rows.isGuessed());
    EndpointSweep sweep =
        kind == SqlKind.ROW_NUMBER ? rows.sweep(keys, false) : rows.sweepPeers(keys);
    SqlValue before;
    if (kind == SqlKind.DENSE_RANK) {
      before = DenseRanks.keysBefore(rows, keys, sweep);
    } else if (kind == SqlKind.RANK) {
      Extent earlier = Extent.BEFORE_PEERS;
      Expr started = sweep.fold(Edge.START, SqlFold.count(TRUE), Edge.END, earlier);
      before =
          SqlValue.count(
              sweep.fold(Edge.END, SqlFold.count(rows.isCertain()), Edge.START, earlier),
              sweep.fold(Edge.GUESS, SqlFold.count(rows.isGuessed()), Edge.GUESS, earlier),
              Sql.minus(started, flag(Sql.not(sweep.isSingle()))));
    } else {
      before =
          SqlValue.count(
              sweep.others(Edge.END, certain, Edge.START),
              sweep.others(Edge.GUESS, guessed, Edge.GUESS),
              sweep.others(Edge.START, ONE, Edge.END));
    }
    SqlRange range = before.range();
    SqlValue rank =
        SqlValue.count(plus(range.lb(), 1), plus(before.guess(), 1), plus(range.ub(), 1));
    StepRows asking = sweep.output().filter("asking", rows.asks());
    return new WindowValues(
        asking, rows.id(), rows.isHome(), List.of(rank.definedIn(asking, kind.lowerName)), true);
  }

  private WindowValues aggregate(List<RexOver> calls) {
    calls.stream()
        .filter(call -> !LagLeadRewrite.isNeighbour(call))
        .forEach(call -> AggregateRewrite.check(call.getAggOperator()));
    FrameOffsets frame = FrameOffsets.of(window, constants);
    if (frame.shiftsKeys()) {
      return aggregateByKeys(calls, frame);
    }
    if (!frame.rows() && frame.isBounded()) {
      // The frame is the current row's peers.
      keys.forEach(key -> partitionKeys.add(key.value()));
      keys.clear();
      frame = new FrameOffsets(false, -FrameOffsets.UNBOUNDED, FrameOffsets.UNBOUNDED);
    }
    PartitionedRows rows = PartitionedRows.of(input, partitionKeys);
    if (isExact(rows) && frame.size() > 0) {
      List<OrderItem> order = new ArrayList<>();
      keys.forEach(key -> order.add(key.byGuess(rows.rows())));
      if (frame.rows()) {
        order.addAll(input.order());
      }
      WindowClause over =
          new WindowClause(rows.partition(), frame.isWhole() ? List.of() : order, frame.clause());
      MemberFolds members = new EngineFrames(rows.rows(), over, frame.holdsOwnRow());
      return new WindowValues(rows.rows(), rows.id(), TRUE, apply(calls, members, null), true);
    }
    if (frame.isBounded()) {
      SlidingFrames bounded = new SlidingFrames(rows, keys, frame);
      return paired(calls, bounded.frames(), bounded);
    }
    return unpaired(calls, rows, OpenFrames.of(rows, keys, frame));
  }

  private WindowValues aggregateByKeys(List<RexOver> calls, FrameOffsets frame) {
    PartitionedRows rows = PartitionedRows.of(input, partitionKeys);
    List<SqlValue> shifts = ShiftedKeys.shifts(window, expressions, input.rows().target());
    BoundedKey key = keys.get(0);
    if (frame.isBounded()) {
      return paired(
          calls, new ShiftedKeys(rows.numbered(), key, shifts).between(frame.holdsOwnRow()), null);
    }
    BoundedKey inward = frame.last() == FrameOffsets.UNBOUNDED ? key.reversed() : key;
    return unpaired(calls, rows, new ShiftedKeys(rows, inward, shifts).upTo(frame));
  }

  private WindowValues paired(
      List<RexOver> calls, PairedFrames frames, @Nullable FrameSizes sizes) {
    return new WindowValues(
        frames.output(), frames.id(), frames.isHome(), apply(calls, frames, sizes), false);
  }

  private WindowValues unpaired(List<RexOver> calls, PartitionedRows rows, MemberFolds members) {
    StepRows asking = members.output().filter("asking", rows.asks());
    return new WindowValues(asking, rows.id(), rows.isHome(), apply(calls, members, null), true);
  }

  private boolean isExact(PartitionedRows rows) {
    return rows.isCertain().equals(TRUE)
        && keys.stream().allMatch(key -> key.value().isPoint())
        && !(rows.partition().isEmpty() && rows.rows().target().isCluster());
  }

  private List<SqlValue> apply(
      List<RexOver> calls, MemberFolds members, @Nullable FrameSizes sizes) {
    List<SqlValue> values = new ArrayList<>();
    for (RexOver call : calls) {
      String name = call.getOperator().getName();
      if (call.isDistinct()) {
        throw Target.refuse(name + "(DISTINCT ...) over a window");
      }
      if (call.getOperands().size() > 1) {
        throw Target.refuse(name + " of several values");
      }
      SqlValue argument =
          call.getOperands().isEmpty()
              ? AggregateRewrite.STAR
              : expressions.value(call.getOperands().get(0), "argument");
      values.add(
          LagLeadRewrite.isNeighbour(call)
              ? LagLeadRewrite.onlyMember(argument, members)
              : AggregateRewrite.of(
                  call.getAggOperator(), ExpressionRewrite.typeOf(call), argument, members, sizes));
    }
    return values;
  }

  /** What a row can get in any of the partitions that it can be in. */
  private static WindowValues hull(WindowValues results) {
    StepRows rows = results.rows().group("hull", List.of(results.id()));
    List<SqlValue> values = new ArrayList<>();
    for (SqlValue value : results.values()) {
      SqlRange range = value.range();
      SqlRange all =
          new SqlRange(
              range.type(),
              outer(rows, range, true),
              outer(rows, range, false),
              any(rows, range.canNull()),
              any(rows, range.canValue()),
              range.shape().with(SqlRange.Shape.CLOSED));
      Expr guess =
          rows.take("guess", SqlFold.max(value.type(), value.guess()).where(results.isHome()));
      Expr infinite = any(rows, range.isInfinite(rows.target()));
      values.add(new SqlValue(guess, all.spelledOut(rows.target(), infinite)));
    }
    return new WindowValues(rows, results.id(), TRUE, values, false);
  }

  private static Expr outer(StepRows rows, SqlRange range, boolean lower) {
    Expr bound = range.boundOrNull(lower);
    SqlFold farthest = lower ? SqlFold.min(range.type(), bound) : SqlFold.max(range.type(), bound);
    return Sql.when(Sql.not(any(rows, range.lacks(lower))), rows.take("bound", farthest));
  }

  private static Expr any(StepRows rows, Expr condition) {
    return Sql.isConstant(condition)
        ? condition
        : Sql.less(ZERO, rows.take("some", SqlFold.count(condition)));
  }
}
