package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.FALSE;
import static org.audb.database.internal.rewrite.sql.Sql.ONE;
import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.ZERO;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.atMost;
import static org.audb.database.internal.rewrite.sql.Sql.minus;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.or;
import static org.audb.database.internal.rewrite.sql.Sql.plus;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import java.util.List;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.operator.OverlapJoin.Interval;
import org.audb.database.internal.rewrite.operator.PairedFrames.Membership;
import org.audb.database.internal.rewrite.sql.Fold;
import org.audb.database.internal.rewrite.sql.Order;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.sql.Totals;

/**
 * ROWS frames with two offsets. Each row is joined to the rows that can be in its frame, which is
 * decided from the rows between the two.
 */
final class BoundedFrames implements FrameSizes {
  private static final int BUCKET_WIDTH = 8;

  /** Lists of more values than this cost more memory than a sort costs time. */
  private static final int MAX_LISTED = 64;

  private final Frame frame;
  private final Target target;
  private final PairedFrames frames;
  private final String leastSize;
  private final String mostSize;

  BoundedFrames(Partitions partitions, List<Key> keys, Frame frame) {
    this.frame = frame;
    this.target = partitions.rows().target();
    Partitions rows = partitions.numbered();
    Totals totals = new Totals(rows.rows(), rows.partition());
    Sweep sweep = rows.with(totals.output()).sweep(keys, false);
    Place member = Place.of(sweep, rows);
    Place.Span sure = member.certain();
    String certainRows = totals.fold(Fold.count(rows.isCertain()));
    String after = minus(minus(totals.fold(Fold.count(TRUE)), member.all().ended()), ONE);

    String from = plus(sure.ended(), Math.min(frame.first() + 1, 0));
    String to = plus(sure.started(), Math.max(frame.last() - 1, 0));
    Interval reach =
        new Interval(
            sweep.output().filter("asking", rows.asks()),
            target.greatest(from, ZERO),
            frame.last() > BUCKET_WIDTH ? target.least(to, certainRows) : to);
    OverlapJoin join =
        new OverlapJoin(
            new Interval(sweep.output(), sure.ended(), sure.started()), reach, BUCKET_WIDTH);
    Place asker = member.map(join::fromRight);
    this.leastSize = join.fromRight(size(sure.ended(), minus(certainRows, sure.started())));
    this.mostSize = join.fromRight(size(minus(member.all().started(), ONE), after));

    String own = Sql.truth(frame.holdsOwnRow());
    Membership other =
        new Membership(
            or(
                canBeIn(member, asker, frame.preceding()),
                canBeIn(asker, member, frame.following())),
            and(
                staysIn(member, asker, frame.preceding()),
                staysIn(asker, member, frame.following())),
            and(
                atMost(asker.guessFrom(frame.first()), member.guess()),
                atMost(member.guess(), asker.guessThrough(frame.last()))));
    this.frames = PairedFrames.join(rows, join, new Membership(own, own, own), other);
  }

  PairedFrames frames() {
    return frames;
  }

  @Override
  public String least() {
    return leastSize;
  }

  @Override
  public String most() {
    return mostSize;
  }

  /**
   * Takes the certain members, then the best of the others until the frame has its least size, and
   * then, up to its greatest size, those that help.
   */
  @Override
  public String extremeSum(ValueType type, String term, boolean least) {
    Fold sum = Fold.sum(type, term);
    Rows output = frames.output();
    String isCertain = frames.membership().certain();
    String optional = and(frames.membership().possible(), not(isCertain));
    String helps = least ? Sql.less(term, ZERO) : Sql.less(ZERO, term);
    Target.BestValues lists = target.bestValues();
    if (lists != null && frame.size() <= MAX_LISTED) {
      long room = Math.max(1, frame.size() - (frame.holdsOwnRow() ? 1 : 0));
      String best = output.take("best", lists.collect(when(optional, term), room, least));
      String taken = frames.certain(Fold.count(TRUE));
      String wanted = plus(taken, output.take("helpful", Fold.count(and(optional, helps))));
      String count = minus(target.least(target.greatest(wanted, leastSize), mostSize), taken);
      return plus(
          frames.certain(sum), Sql.coalesce(target.cast(lists.sum(best, count), type), ZERO));
    }
    Rows pairs = frames.pairs();
    List<Order> order =
        List.of(
            Order.ascending(pairs.column("class", when(isCertain, ZERO, when(optional, ONE, "2")))),
            new Order(pairs.column("term", term), !least, false));
    String rank = pairs.column("rank", "ROW_NUMBER()" + Order.over(frames.identity(), order, ""));
    String fills = or(atMost(rank, leastSize), and(atMost(rank, mostSize), helps));
    return output.take("sum", sum.where(or(isCertain, and(optional, fills))));
  }

  /** The size of the frame of a row with so many rows before and after it. */
  private String size(String before, String after) {
    String sides = plus(part(before, frame.preceding()), part(after, frame.following()));
    return plus(sides, frame.holdsOwnRow() ? 1 : 0);
  }

  private String part(String rows, Frame side) {
    if (side.size() == 0) {
      return ZERO;
    }
    String beyond = side.first() == 1 ? rows : target.greatest(plus(rows, 1 - side.first()), ZERO);
    return target.least(beyond, Sql.number(side.size()));
  }

  /** Whether the later row can follow the earlier one at a distance that the side allows. */
  private static String canBeIn(Place earlier, Place later, Frame side) {
    if (side.size() == 0) {
      return FALSE;
    }
    return and(
        earlier.canPrecede(later),
        not(earlier.isParted(later, side.last())),
        side.first() == 1 ? TRUE : atMost(Sql.number(side.first()), earlier.farthest(later)));
  }

  /** Whether the side allows every distance at which the later row can follow the earlier one. */
  private static String staysIn(Place earlier, Place later, Frame side) {
    String allowed =
        side.size() == 0
            ? FALSE
            : and(
                atMost(earlier.farthest(later), Sql.number(side.last())),
                side.first() == 1 ? TRUE : earlier.isParted(later, side.first() - 1));
    return or(not(earlier.canPrecede(later)), allowed);
  }
}
