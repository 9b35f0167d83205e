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
 * <p>Four cursors mark each stretch of the current frame. Invariant: a member's standing depends
 * only on which side of each cursor its two ends lie, so a move looks at just the ranks passed.
 *
 * <p>The frames of points and of narrow ranges follow one another, which takes linear time. A wide
 * range's frame has two degrees of freedom, so those are visited along a Hilbert curve. That costs
 * each about the square root of the number of rows its range spans.
 *
 * <p>Example: over the points a, b, c with {@code ROWS 1 PRECEDING}, the move from b to c reports
 * that a is out and that c is certain.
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

  /** A range of up to this many ranks is visited in turn with the points. */
  private static final int NARROW = 16;

  // The boundaries of a stretch, in the order in which they are listed.
  private static final int POSSIBLE_FROM = 0;
  private static final int CERTAIN_TO = 1;
  private static final int CERTAIN_FROM = 2;
  private static final int POSSIBLE_TO = 3;
  private static final int CURSORS = 4;

  private final boolean[] sure;
  private final Line line;
  private final IntPredicate holdsItself;
  private final Listener listener;
  private final byte[] standings;
  private final int[][] boundaries;

  /** The boundaries of the current frame, and those of the one before. */
  private int[] cursors;

  private int[] oldCursors;
  private int target;

  /**
   * Starts with an empty frame.
   *
   * @param holdsItself whether a target counts as a certain member of its own frame
   */
  public FrameWalk(FrameMembership membership, IntPredicate holdsItself, Listener listener) {
    this.sure = membership.sure();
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
    cursors = new int[boundaries.length];
    oldCursors = new int[boundaries.length];
  }

  /** Calls the visitor for each wanted target, at a time when the listener has seen its frame. */
  public void visit(IntPredicate wanted, IntConsumer visitor) {
    IntStream.Builder ranges = IntStream.builder();
    for (int member = 0; member < line.size(); member++) {
      if (!wanted.test(member)) {
        continue;
      }
      if (line.last(member) - line.first(member) <= NARROW) {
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
    int[] old = cursors;
    cursors = oldCursors;
    oldCursors = old;
    for (int cursor = 0; cursor < cursors.length; cursor++) {
      cursors[cursor] = boundaries[cursor][next];
    }
    for (int at = 0; at < cursors.length; at += CURSORS) {
      pass(at + POSSIBLE_FROM);
      pass(at + POSSIBLE_TO);
      // The frame of a wide range seldom has certain members, and then these two say nothing.
      if (old[at + CERTAIN_FROM] < old[at + CERTAIN_TO]
          || cursors[at + CERTAIN_FROM] < cursors[at + CERTAIN_TO]) {
        passUnlessSame(at + CERTAIN_FROM, at + POSSIBLE_FROM);
        passUnlessSame(at + CERTAIN_TO, at + POSSIBLE_TO);
      }
    }
    refresh(previous);
    refresh(next);
  }

  private void passUnlessSame(int cursor, int passed) {
    if (cursors[cursor] != cursors[passed] || oldCursors[cursor] != oldCursors[passed]) {
      pass(cursor);
    }
  }

  /** Looks again at each member that a cursor has moved past. */
  private void pass(int cursor) {
    int end = Math.max(oldCursors[cursor], cursors[cursor]);
    for (int rank = Math.min(oldCursors[cursor], cursors[cursor]); rank < end; rank++) {
      refresh(line.memberAt(rank));
    }
  }

  private Standing standingOf(int member) {
    if (member == target) {
      return holdsItself.test(member) ? Standing.CERTAIN : Standing.OUT;
    }
    int first = line.first(member);
    int last = line.last(member);
    boolean possible = false;
    for (int at = 0; at < cursors.length; at += CURSORS) {
      if (first >= cursors[at + CERTAIN_FROM] && last < cursors[at + CERTAIN_TO] && sure[member]) {
        return Standing.CERTAIN;
      }
      possible |= first < cursors[at + POSSIBLE_TO] && last >= cursors[at + POSSIBLE_FROM];
    }
    return possible ? Standing.DOUBTFUL : Standing.OUT;
  }

  @SuppressWarnings("EnumOrdinal") // A byte for each member keeps the array in the cache.
  private void refresh(int member) {
    Standing now = standingOf(member);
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
