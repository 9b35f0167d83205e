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
import org.audb.database.internal.rewrite.operator.PairedFrames.InFrame;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.PartitionTotals;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.sql.WindowClause;

/**
 * ROWS frames with two offsets. Each row is joined to the rows that can be in its frame, which is
 * decided from the rows between the two.
 */
final class SlidingFrames implements FrameSizes {
  private static final int BUCKET_WIDTH = 8;

  /** Lists of more values than this cost more memory than a sort costs time. */
  private static final int MAX_LISTED = 64;

  private final FrameOffsets frame;
  private final Target target;
  private final PairedFrames frames;
  private final Expr leastSize;
  private final Expr mostSize;

  SlidingFrames(PartitionedRows partitions, List<BoundedKey> keys, FrameOffsets frame) {
    this.frame = frame;
    this.target = partitions.rows().target();
    PartitionedRows rows = partitions.numbered();
    PartitionTotals totals = new PartitionTotals(rows.rows(), rows.partition());
    EndpointSweep sweep = rows.with(totals.output()).sweep(keys, false);
    RowPlace member = RowPlace.of(sweep, rows);
    RowPlace.CountsAround sure = member.certain();
    Expr certainRows = totals.fold(SqlFold.count(rows.isCertain()));
    Expr after = minus(minus(totals.fold(SqlFold.count(TRUE)), member.all().ended()), ONE);

    Expr from = plus(sure.ended(), Math.min(frame.first() + 1, 0));
    Expr to = plus(sure.started(), Math.max(frame.last() - 1, 0));
    Interval reach =
        new Interval(
            sweep.output().filter("asking", rows.asks()),
            target.greatest(from, ZERO),
            frame.last() > BUCKET_WIDTH ? target.least(to, certainRows) : to);
    OverlapJoin join =
        new OverlapJoin(
            new Interval(sweep.output(), sure.ended(), sure.started()), reach, BUCKET_WIDTH);
    RowPlace asker = member.map(join::fromRight);
    this.leastSize = join.fromRight(size(sure.ended(), minus(certainRows, sure.started())));
    this.mostSize = join.fromRight(size(minus(member.all().started(), ONE), after));

    Expr own = Sql.truth(frame.holdsOwnRow());
    InFrame other =
        new InFrame(
            or(
                canBeIn(member, asker, frame.preceding()),
                canBeIn(asker, member, frame.following())),
            and(
                staysIn(member, asker, frame.preceding()),
                staysIn(asker, member, frame.following())),
            and(
                atMost(asker.guessFrom(frame.first()), member.guess()),
                atMost(member.guess(), asker.guessThrough(frame.last()))));
    this.frames = PairedFrames.join(rows, join, new InFrame(own, own, own), other);
  }

  PairedFrames frames() {
    return frames;
  }

  @Override
  public Expr least() {
    return leastSize;
  }

  @Override
  public Expr most() {
    return mostSize;
  }

  /**
   * Takes the certain members, then the best of the others until the frame has its least size, and
   * then, up to its greatest size, those that help.
   */
  @Override
  public Expr extremeSum(ValueType type, Expr term, boolean least) {
    SqlFold sum = SqlFold.sum(type, term);
    StepRows output = frames.output();
    Expr isCertain = frames.membership().certain();
    Expr optional = and(frames.membership().possible(), not(isCertain));
    Expr helps = least ? Sql.less(term, ZERO) : Sql.less(ZERO, term);
    Target.BestValues lists = target.bestValues();
    if (lists != null && frame.size() <= MAX_LISTED) {
      long room = Math.max(1, frame.size() - (frame.holdsOwnRow() ? 1 : 0));
      Expr best = output.take("best", lists.collect(when(optional, term), room, least));
      Expr taken = frames.certain(SqlFold.count(TRUE));
      Expr wanted = plus(taken, output.take("helpful", SqlFold.count(and(optional, helps))));
      Expr count = minus(target.least(target.greatest(wanted, leastSize), mostSize), taken);
      return plus(frames.certain(sum), Sql.coalesce(Sql.cast(lists.sum(best, count), type), ZERO));
    }
    StepRows pairs = frames.pairs();
    List<OrderItem> order =
        List.of(
            OrderItem.ascending(
                pairs.column("class", when(isCertain, ZERO, when(optional, ONE, Sql.TWO)))),
            new OrderItem(pairs.column("term", term), !least, false));
    Expr rank = pairs.column("rank", WindowClause.ordered(frames.identity(), order).rowNumber());
    Expr fills = or(atMost(rank, leastSize), and(atMost(rank, mostSize), helps));
    return output.take("sum", sum.where(or(isCertain, and(optional, fills))));
  }

  /** The size of the frame of a row with so many rows before and after it. */
  private Expr size(Expr before, Expr after) {
    Expr sides = plus(part(before, frame.preceding()), part(after, frame.following()));
    return plus(sides, frame.holdsOwnRow() ? 1 : 0);
  }

  private Expr part(Expr rows, FrameOffsets side) {
    if (side.size() == 0) {
      return ZERO;
    }
    Expr beyond = side.first() == 1 ? rows : target.greatest(plus(rows, 1 - side.first()), ZERO);
    return target.least(beyond, Sql.number(side.size()));
  }

  /** Whether the later row can follow the earlier one at a distance that the side allows. */
  private static Expr canBeIn(RowPlace earlier, RowPlace later, FrameOffsets side) {
    if (side.size() == 0) {
      return FALSE;
    }
    return and(
        earlier.canPrecede(later),
        not(earlier.isParted(later, side.last())),
        side.first() == 1 ? TRUE : atMost(Sql.number(side.first()), earlier.farthest(later)));
  }

  /** Whether the side allows every distance at which the later row can follow the earlier one. */
  private static Expr staysIn(RowPlace earlier, RowPlace later, FrameOffsets side) {
    Expr allowed =
        side.size() == 0
            ? FALSE
            : and(
                atMost(earlier.farthest(later), Sql.number(side.last())),
                side.first() == 1 ? TRUE : earlier.isParted(later, side.first() - 1));
    return or(not(earlier.canPrecede(later)), allowed);
  }
}
