package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.FALSE;
import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.plus;

import java.util.List;
import java.util.function.Function;
import org.audb.database.internal.rewrite.operator.Sweep.Edge;
import org.audb.database.internal.rewrite.sql.Fold;
import org.audb.database.internal.rewrite.sql.Order;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Running;
import org.audb.database.internal.rewrite.sql.Running.Extent;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Totals;

/** Frames that reach an end of their partition. They are running folds, and need no join. */
final class OpenFrames implements Members {
  /**
   * One sense of being a member.
   *
   * @param fold folds the members in that sense
   * @param countsOwnRow whether that takes in the current row
   */
  record View(Function<Fold, String> fold, String countsOwnRow) {}

  private final Rows input;
  private final Rows output;
  private final boolean holdsOwnRow;
  private final View possible;
  private final View certain;
  private final View guessed;

  OpenFrames(Partitions rows, Rows output, Frame frame, View possible, View certain, View guessed) {
    this.input = rows.rows();
    this.output = output;
    this.holdsOwnRow = frame.holdsOwnRow();
    this.possible = possible;
    this.certain = only(certain, rows.isCertain());
    this.guessed = only(guessed, rows.isGuessed());
  }

  static OpenFrames of(Partitions rows, List<Key> keys, Frame frame) {
    if (frame.isWhole() || (!frame.rows() && keys.isEmpty())) {
      Totals totals = new Totals(rows.rows(), rows.partition());
      View all = new View(totals::fold, TRUE);
      return new OpenFrames(rows, totals.output(), frame, all, all, all);
    }
    boolean backwards = frame.last() == Frame.UNBOUNDED;
    Frame prefix = backwards ? frame.mirrored() : frame;
    List<Key> order = backwards ? keys.stream().map(Key::reversed).toList() : keys;
    Sweep sweep = frame.rows() ? rows.sweep(order, backwards) : rows.sweepPeers(order);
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
  private static OpenFrames withOffset(Partitions rows, Sweep sweep, Frame prefix) {
    Place place = Place.of(sweep, rows);
    long last = prefix.last();
    Place.Span sure = place.certain();
    Place.Span all = place.all();
    // For each sense: the count at which a row joins, and the count up to which it asks.
    List<List<String>> marks =
        List.of(
            last > 0
                ? List.of(sure.ended(), plus(sure.started(), last - 1))
                : List.of(all.ended(), plus(all.started(), last - 1)),
            last > 0
                ? List.of(all.started(), plus(all.ended(), last + 1))
                : List.of(sure.started(), plus(sure.ended(), last + 1)),
            List.of(place.guess(), place.guessThrough(last)));
    Rows.Series events = sweep.output().series("mark", Sql.ZERO, "5");
    String mark = Sql.ZERO;
    for (int event = 5; event >= 0; event--) {
      String count = marks.get(event / 2).get(event % 2);
      mark = event == 5 ? count : Sql.when(is(events, event), count, mark);
    }
    List<Order> order = List.of(Order.ascending(events.rows().column("mark", mark)));
    Running running = new Running(events.rows(), rows.partition(), order);
    Rows output = running.output().regroup("frames", rows.identity());
    View[] views = new View[marks.size()];
    for (int sense = 0; sense < views.length; sense++) {
      String joins = is(events, 2 * sense);
      String asks = is(events, 2 * sense + 1);
      views[sense] =
          new View(
              fold -> {
                String result = running.fold(fold.where(joins), Extent.THROUGH_PEERS);
                return fold.isZero()
                    ? result
                    : output.take("read", Fold.max(fold.type(), result).where(asks));
              },
              sense == 1 ? Sql.atMost(marks.get(1).get(0), marks.get(1).get(1)) : TRUE);
    }
    return new OpenFrames(rows, output, prefix, views[0], views[1], views[2]);
  }

  @Override
  public Rows input() {
    return input;
  }

  @Override
  public Rows output() {
    return output;
  }

  @Override
  public String possible(Fold fold) {
    return apply(possible, fold);
  }

  @Override
  public String certain(Fold fold) {
    return apply(certain, fold);
  }

  @Override
  public String guessed(Fold fold) {
    return apply(guessed, fold);
  }

  @Override
  public boolean isNeverEmpty() {
    return holdsOwnRow;
  }

  /** A result holds for the worlds that have its row, so that row is a member in every sense. */
  private String apply(View view, Fold fold) {
    String others = view.fold().apply(fold);
    String missing = holdsOwnRow ? not(view.countsOwnRow()) : FALSE;
    if (missing.equals(FALSE) || fold.isZero()) {
      return others;
    }
    String own = fold.where(missing).value();
    own = output.define("own", fold.kind() == Fold.Kind.SUM ? Sql.coalesce(own, Sql.ZERO) : own);
    return output.define("members", fold.combine(output.target(), others, own));
  }

  private static View only(View view, String condition) {
    return new View(
        fold -> view.fold().apply(fold.where(condition)), and(view.countsOwnRow(), condition));
  }

  private static String is(Rows.Series events, int event) {
    return Sql.equal(events.number(), Sql.number(event));
  }
}
