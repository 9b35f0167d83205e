package org.audb.core.internal.window.member;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.sort.SortedRows;
import org.audb.core.internal.window.line.Line;

/**
 * Moves from frame to frame and reports each member whose standing changes, for summaries that can
 * be kept up to date but not computed from prefixes.
 *
 * <p>The frames of points follow one another, which takes linear time. A range's frame has two
 * degrees of freedom, so those are visited along a Hilbert curve. That costs each about the square
 * root of the number of rows its range spans.
 */
public final class FrameWalk {
  /** A member's standing in the current frame. */
  public enum Standing {
    OUT,
    DOUBTFUL,
    CERTAIN
  }

  /** Keeps a summary of the current frame. */
  @FunctionalInterface
  public interface Listener {
    void change(int member, Standing from, Standing to);
  }

  private static final Standing[] STANDINGS = Standing.values();
  private static final int CURSORS = 4;

  private final Membership membership;
  private final Line line;
  private final IntPredicate holdsItself;
  private final Listener listener;
  private final byte[] standings;
  private final int[][] boundaries;
  private int target = -1;

  /**
   * Starts with an empty frame.
   *
   * @param holdsItself whether a target counts as a certain member of its own frame
   */
  public FrameWalk(Membership membership, IntPredicate holdsItself, Listener listener) {
    this.membership = membership;
    this.line = membership.line();
    this.holdsItself = holdsItself;
    this.listener = listener;
    standings = new byte[line.size()];
    boundaries =
        membership.stretches().stream()
            .flatMap(
                s ->
                    List.of(s.possibleFrom(), s.certainTo(), s.certainFrom(), s.possibleTo())
                        .stream())
            .toArray(int[][]::new);
  }

  /** Calls the visitor for each wanted target, at a time when the listener has seen its frame. */
  public void visit(IntPredicate wanted, IntConsumer visitor) {
    IntStream.Builder ranges = IntStream.builder();
    for (int member = 0; member < line.size(); member++) {
      if (!wanted.test(member)) {
        continue;
      }
      if (line.isPoint(member)) {
        moveTo(member);
        visitor.accept(member);
      } else {
        ranges.add(member);
      }
    }
    for (int member : alongCurve(ranges.build().toArray())) {
      moveTo(member);
      visitor.accept(member);
    }
  }

  private void moveTo(int next) {
    int previous = target;
    target = next;
    line.budget().poll(next * 16L);
    for (int[] boundary : boundaries) {
      int from = previous < 0 ? 0 : boundary[previous];
      int to = boundary[next];
      for (int rank = Math.min(from, to), end = Math.max(from, to); rank < end; rank++) {
        refresh(line.memberAt(rank));
      }
    }
    refresh(Math.max(0, previous));
    refresh(next);
  }

  @SuppressWarnings("EnumOrdinal") // A byte for each member keeps the array in the cache.
  private void refresh(int member) {
    Standing now;
    if (member == target ? holdsItself.test(member) : membership.isCertain(target, member)) {
      now = Standing.CERTAIN;
    } else {
      now = membership.isPossible(target, member) ? Standing.DOUBTFUL : Standing.OUT;
    }
    if (now.ordinal() != standings[member]) {
      listener.change(member, STANDINGS[standings[member]], now);
      standings[member] = (byte) now.ordinal();
    }
  }

  private int[] alongCurve(int[] targets) {
    int side = 1 << IntMath.log2(line.ranks() + 1, RoundingMode.CEILING);
    long[] places = new long[targets.length];
    for (int index = 0; index < targets.length; index++) {
      // Half of the boundaries move with a target's first rank, and half with its last.
      long early = 0;
      long late = 0;
      for (int cursor = 0; cursor < boundaries.length; cursor++) {
        boolean isEarly = cursor % CURSORS < CURSORS / 2;
        early += isEarly ? boundaries[cursor][targets[index]] : 0;
        late += isEarly ? 0 : boundaries[cursor][targets[index]];
      }
      int each = boundaries.length / 2;
      places[index] = hilbert((int) (early / each), (int) (late / each), side);
    }
    return Gather.ints(
        targets, SortedRows.of(List.of(places), places.length, line.budget()).order());
  }

  private static long hilbert(int column, int row, int side) {
    int x = column;
    int y = row;
    long place = 0;
    for (int half = side >> 1; half > 0; half >>= 1) {
      int right = (x & half) == 0 ? 0 : 1;
      int up = (y & half) == 0 ? 0 : 1;
      place = 4 * place + ((3 * right) ^ up);
      if (up == 0) {
        int turned = x ^ -right;
        x = y ^ -right;
        y = turned;
      }
    }
    return place;
  }
}
