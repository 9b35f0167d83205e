package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.ONE;
import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.ZERO;
import static org.audb.database.internal.rewrite.sql.Sql.flag;
import static org.audb.database.internal.rewrite.sql.Sql.plus;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.sql.SqlKind;
import org.audb.database.internal.rewrite.operator.Sweep.Edge;
import org.audb.database.internal.rewrite.sql.Fold;
import org.audb.database.internal.rewrite.sql.Order;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Running.Extent;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.Constants;
import org.audb.database.internal.rewrite.value.Expressions;
import org.audb.database.internal.rewrite.value.Range;
import org.audb.database.internal.rewrite.value.Value;
import org.jspecify.annotations.Nullable;

/** ROW_NUMBER, RANK and aggregates over one window. */
final class WindowRewrite {
  /**
   * The results of some calls.
   *
   * @param id says whose results a row holds
   * @param isHome whether they are for the partition of that row's guess
   * @param keepsColumns whether the input's columns are in reach as well
   */
  record Results(Rows rows, String id, String isHome, List<Value> values, boolean keepsColumns) {}

  private final Encoded input;
  private final RexWindow window;
  private final Constants constants;
  private final Expressions expressions;
  private final List<Value> partitionKeys = new ArrayList<>();
  private final List<Key> keys = new ArrayList<>();

  /** The input must be single copies with ids. */
  WindowRewrite(Encoded input, RexWindow window, Constants constants) {
    this.input = input;
    this.window = window;
    this.constants = constants;
    this.expressions = input.expressions(constants);
    window.partitionKeys.forEach(key -> partitionKeys.add(expressions.value(key, "key")));
    window.orderKeys.forEach(
        key ->
            keys.add(
                Key.of(
                    expressions.value(key.left, "key"),
                    key.getDirection(),
                    key.getNullDirection())));
  }

  /** A row for each input row. The calls are all aggregates, or all the same ranking. */
  Results rewrite(List<RexOver> calls) {
    SqlKind kind = calls.get(0).getKind();
    boolean ranks = kind == SqlKind.ROW_NUMBER || kind == SqlKind.RANK;
    boolean countsRows =
        ranks
            ? kind == SqlKind.ROW_NUMBER
            : window.isRows() && !Frame.of(window, constants).isWhole();
    if (keys.isEmpty() && countsRows) {
      keys.addAll(input.arrival());
    }
    Results results = ranks ? rank(kind) : aggregate(calls);
    return results.isHome().equals(TRUE) ? results : hull(results);
  }

  private Results rank(SqlKind kind) {
    Partitions rows = Partitions.of(input, partitionKeys);
    String certain = flag(rows.isCertain());
    String guessed = flag(rows.isGuessed());
    Sweep sweep = kind == SqlKind.RANK ? rows.sweepPeers(keys) : rows.sweep(keys, false);
    Value before;
    if (kind == SqlKind.RANK) {
      Extent earlier = Extent.BEFORE_PEERS;
      String started = sweep.fold(Edge.START, Fold.count(TRUE), Edge.END, earlier);
      before =
          Value.count(
              sweep.fold(Edge.END, Fold.count(rows.isCertain()), Edge.START, earlier),
              sweep.fold(Edge.GUESS, Fold.count(rows.isGuessed()), Edge.GUESS, earlier),
              Sql.minus(started, flag(Sql.not(sweep.isSingle()))));
    } else {
      before =
          Value.count(
              sweep.others(Edge.END, certain, Edge.START),
              sweep.others(Edge.GUESS, guessed, Edge.GUESS),
              sweep.others(Edge.START, ONE, Edge.END));
    }
    Range range = before.range();
    Value rank = Value.count(plus(range.lb(), 1), plus(before.guess(), 1), plus(range.ub(), 1));
    Rows asking = sweep.output().filter("asking", rows.asks());
    return new Results(
        asking, rows.id(), rows.isHome(), List.of(rank.definedIn(asking, kind.lowerName)), true);
  }

  private Results aggregate(List<RexOver> calls) {
    calls.forEach(call -> Aggregates.check(call.getAggOperator()));
    Frame frame = Frame.of(window, constants);
    if (frame.shiftsKeys()) {
      return aggregateByKeys(calls, frame);
    }
    if (!frame.rows() && frame.isBounded()) {
      // The frame is the current row's peers.
      keys.forEach(key -> partitionKeys.add(key.value()));
      keys.clear();
      frame = new Frame(false, -Frame.UNBOUNDED, Frame.UNBOUNDED);
    }
    Partitions rows = Partitions.of(input, partitionKeys);
    if (isExact(rows) && frame.size() > 0) {
      List<Order> order = new ArrayList<>();
      keys.forEach(key -> order.add(key.byGuess(rows.rows())));
      if (frame.rows()) {
        order.addAll(input.order());
      }
      String over = Order.over(rows.partition(), frame.isWhole() ? List.of() : order, frame.sql());
      Members members = new ExactFrames(rows.rows(), over, frame.holdsOwnRow());
      return new Results(rows.rows(), rows.id(), TRUE, apply(calls, members, null), true);
    }
    if (frame.isBounded()) {
      BoundedFrames bounded = new BoundedFrames(rows, keys, frame);
      return paired(calls, bounded.frames(), bounded);
    }
    return unpaired(calls, rows, OpenFrames.of(rows, keys, frame));
  }

  private Results aggregateByKeys(List<RexOver> calls, Frame frame) {
    Partitions rows = Partitions.of(input, partitionKeys);
    List<Value> shifts = ShiftedKeys.shifts(window, expressions, input.rows().target());
    Key key = keys.get(0);
    if (frame.isBounded()) {
      return paired(
          calls, new ShiftedKeys(rows.numbered(), key, shifts).between(frame.holdsOwnRow()), null);
    }
    Key inward = frame.last() == Frame.UNBOUNDED ? key.reversed() : key;
    return unpaired(calls, rows, new ShiftedKeys(rows, inward, shifts).upTo(frame));
  }

  private Results paired(List<RexOver> calls, PairedFrames frames, @Nullable FrameSizes sizes) {
    return new Results(
        frames.output(), frames.id(), frames.isHome(), apply(calls, frames, sizes), false);
  }

  private Results unpaired(List<RexOver> calls, Partitions rows, Members members) {
    Rows asking = members.output().filter("asking", rows.asks());
    return new Results(asking, rows.id(), rows.isHome(), apply(calls, members, null), true);
  }

  private boolean isExact(Partitions rows) {
    return rows.isCertain().equals(TRUE)
        && keys.stream().allMatch(key -> key.value().isPoint())
        && !(rows.partition().isEmpty() && rows.rows().target().isCluster());
  }

  private List<Value> apply(List<RexOver> calls, Members members, @Nullable FrameSizes sizes) {
    List<Value> values = new ArrayList<>();
    for (RexOver call : calls) {
      String name = call.getOperator().getName();
      if (call.isDistinct()) {
        throw Target.refuse(name + "(DISTINCT ...) over a window");
      }
      if (call.getOperands().size() > 1) {
        throw Target.refuse(name + " of several values");
      }
      Value argument =
          call.getOperands().isEmpty()
              ? Aggregates.STAR
              : expressions.value(call.getOperands().get(0), "argument");
      values.add(
          Aggregates.of(call.getAggOperator(), Expressions.typeOf(call), argument, members, sizes));
    }
    return values;
  }

  /** What a row can get in any of the partitions that it can be in. */
  private static Results hull(Results results) {
    Rows rows = results.rows().group("hull", List.of(results.id()));
    List<Value> values = new ArrayList<>();
    for (Value value : results.values()) {
      Range range = value.range();
      Range all =
          new Range(
              range.type(),
              outer(rows, range, true),
              outer(rows, range, false),
              any(rows, range.canNull()),
              any(rows, range.canValue()),
              range.shape().with(Range.Shape.CLOSED));
      String guess =
          rows.take("guess", Fold.max(value.type(), value.guess()).where(results.isHome()));
      String infinite = any(rows, range.isInfinite(rows.target()));
      values.add(new Value(guess, all.spelledOut(rows.target(), infinite)));
    }
    return new Results(rows, results.id(), TRUE, values, false);
  }

  private static String outer(Rows rows, Range range, boolean lower) {
    String bound = range.boundOrNull(lower);
    Fold farthest = lower ? Fold.min(range.type(), bound) : Fold.max(range.type(), bound);
    return Sql.when(Sql.not(any(rows, range.lacks(lower))), rows.take("bound", farthest));
  }

  private static String any(Rows rows, String condition) {
    return Rows.isConstant(condition)
        ? condition
        : Sql.less(ZERO, rows.take("some", Fold.count(condition)));
  }
}
