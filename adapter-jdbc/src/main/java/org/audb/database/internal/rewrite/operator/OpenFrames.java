package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.FALSE;
import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.plus;

import java.util.List;
import java.util.function.Function;
import org.audb.database.internal.rewrite.operator.EndpointSweep.Edge;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.PartitionTotals;
import org.audb.database.internal.rewrite.sql.RunningFolds;
import org.audb.database.internal.rewrite.sql.RunningFolds.Extent;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;

/** Frames that reach an end of their partition. They are running folds, and need no join. */
final class OpenFrames implements MemberFolds {
  /**
   * One sense of being a member.
   *
   * @param fold folds the members in that sense
   * @param countsOwnRow whether that takes in the current row
   */
  record View(Function<SqlFold, Expr> fold, Expr countsOwnRow) {}

  private final StepRows input;
  private final StepRows output;
  private final boolean holdsOwnRow;
  private final View possible;
  private final View certain;
  private final View guessed;

  OpenFrames(
      PartitionedRows rows,
      StepRows output,
      FrameOffsets frame,
      View possible,
      View certain,
      View guessed) {
    this.input = rows.rows();
    this.output = output;
    this.holdsOwnRow = frame.holdsOwnRow();
    this.possible = possible;
    this.certain = only(certain, rows.isCertain());
    this.guessed = only(guessed, rows.isGuessed());
  }

  static OpenFrames of(PartitionedRows rows, List<BoundedKey> keys, FrameOffsets frame) {
    if (frame.isWhole() || (!frame.rows() && keys.isEmpty())) {
      PartitionTotals totals = new PartitionTotals(rows.rows(), rows.partition());
      View all = new View(totals::fold, TRUE);
      return new OpenFrames(rows, totals.output(), frame, all, all, all);
    }
    boolean backwards = frame.last() == FrameOffsets.UNBOUNDED;
    FrameOffsets prefix = backwards ? frame.mirrored() : frame;
    List<BoundedKey> order = backwards ? keys.stream().map(BoundedKey::reversed).toList() : keys;
    EndpointSweep sweep = frame.rows() ? rows.sweep(order, backwards) : rows.sweepPeers(order);
    if (prefix.last() != 0 && prefix.last() != -1) {
      return withOffset(rows, sweep, prefix);
    }
    Extent byRow = prefix.last() == 0 ? Extent.THROUGH_ROW : Extent.BEFORE_ROW;
    Extent extent = frame.rows() ? byRow : Extent.THROUGH_PEERS;
    return new OpenFrames(
        rows,
        sweep.output(),
        frame,
        new View(fold -> sweep.fold(Edge.START, fold, Edge.END, extent), TRUE),
        new View(fold -> sweep.fold(Edge.END, fold, Edge.START, extent), sweep.isSingle()),
        new View(fold -> sweep.fold(Edge.GUESS, fold, Edge.GUESS, extent), TRUE));
  }

  /** A second sweep, over counts of rows, in which each row asks at a distance from itself. */
  private static OpenFrames withOffset(
      PartitionedRows rows, EndpointSweep sweep, FrameOffsets prefix) {
    RowPlace place = RowPlace.of(sweep, rows);
    long last = prefix.last();
    RowPlace.CountsAround sure = place.certain();
    RowPlace.CountsAround all = place.all();
    // For each sense: the count at which a row joins, and the count up to which it asks.
    List<List<Expr>> marks =
        List.of(
            last > 0
                ? List.of(sure.ended(), plus(sure.started(), last - 1))
                : List.of(all.ended(), plus(all.started(), last - 1)),
            last > 0
                ? List.of(all.started(), plus(all.ended(), last + 1))
                : List.of(sure.started(), plus(sure.ended(), last + 1)),
            List.of(place.guess(), place.guessThrough(last)));
    StepRows.Series events = sweep.output().series("mark", Sql.ZERO, Sql.number(5));
    Expr mark = Sql.ZERO;
    for (int event = 5; event >= 0; event--) {
      Expr count = marks.get(event / 2).get(event % 2);
      mark = event == 5 ? count : Sql.when(is(events, event), count, mark);
    }
    List<OrderItem> order = List.of(OrderItem.ascending(events.rows().column("mark", mark)));
    RunningFolds running = new RunningFolds(events.rows(), rows.partition(), order);
    StepRows output = running.output().regroup("frames", rows.identity());
    View[] views = new View[marks.size()];
    for (int sense = 0; sense < views.length; sense++) {
      Expr joins = is(events, 2 * sense);
      Expr asks = is(events, 2 * sense + 1);
      views[sense] =
          new View(
              fold -> {
                Expr result = running.fold(fold.where(joins), Extent.THROUGH_PEERS);
                return fold.isZero()
                    ? result
                    : output.take("read", SqlFold.max(fold.type(), result).where(asks));
              },
              sense == 1 ? Sql.atMost(marks.get(1).get(0), marks.get(1).get(1)) : TRUE);
    }
    return new OpenFrames(rows, output, prefix, views[0], views[1], views[2]);
  }

  @Override
  public StepRows input() {
    return input;
  }

  @Override
  public StepRows output() {
    return output;
  }

  @Override
  public Expr possible(SqlFold fold) {
    return apply(possible, fold);
  }

  @Override
  public Expr certain(SqlFold fold) {
    return apply(certain, fold);
  }

  @Override
  public Expr guessed(SqlFold fold) {
    return apply(guessed, fold);
  }

  @Override
  public boolean isNeverEmpty() {
    return holdsOwnRow;
  }

  /** A result holds for the worlds that have its row, so that row is a member in every sense. */
  private Expr apply(View view, SqlFold fold) {
    Expr others = view.fold().apply(fold);
    Expr missing = holdsOwnRow ? not(view.countsOwnRow()) : FALSE;
    if (missing.equals(FALSE) || fold.isZero()) {
      return others;
    }
    Expr own = fold.where(missing).value();
    own = output.define("own", fold.kind() == SqlFold.Kind.SUM ? Sql.coalesce(own, Sql.ZERO) : own);
    return output.define("members", fold.combine(output.target(), others, own));
  }

  private static View only(View view, Expr condition) {
    return new View(
        fold -> view.fold().apply(fold.where(condition)), and(view.countsOwnRow(), condition));
  }

  private static Expr is(StepRows.Series events, int event) {
    return Sql.equal(events.number(), Sql.number(event));
  }
}
