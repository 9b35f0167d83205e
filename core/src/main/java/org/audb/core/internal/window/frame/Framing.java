package org.audb.core.internal.window.frame;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.audb.core.internal.window.frame.Frame.Bound;
import org.audb.core.internal.window.frame.Frame.Unit;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.member.FrameMembership;
import org.audb.core.internal.window.member.FrameStretch;

/**
 * A frame laid over a line: who is certainly and who possibly in each member's frame. It replaces
 * the membership of the paper's section "Windowed Aggregation Semantics", which goes by absolute
 * positions, so that one optional row blurs every later frame.
 *
 * <p>Each end of a frame is a {@link Cut} with an earliest and a latest place. A member is possibly
 * in the frame if it overlaps the stretch between the outer two places, and certainly if it is sure
 * and lies within the inner two. Invariant: in every world, the frame's true ends lie between the
 * places of their cuts. The parts are worked out when a function first asks for them.
 *
 * <p>Example: a, b, c are points in that order, and b is optional. Under {@code ROWS 1 PRECEDING}
 * the frame of c starts before a at the earliest and before b at the latest. Both are doubtful.
 */
public final class Framing {
  private final Line line;
  private final Frame frame;
  private final RowOffsets offsets;
  private final boolean selfWhenInDoubt;
  private final Supplier<Cut> start;
  private final Supplier<Cut> end;
  private final Supplier<Frames> frames = Suppliers.memoize(this::whole);

  private Framing(Line line, Frame frame, boolean selfWhenInDoubt) {
    this.line = line;
    this.frame = frame;
    this.selfWhenInDoubt = selfWhenInDoubt;
    offsets = new RowOffsets(frame.startSteps(), frame.endSteps());
    start = Suppliers.memoize(() -> cut(frame.start(), false));
    end = Suppliers.memoize(() -> cut(frame.end(), true));
  }

  public Framing(Line line, Frame frame) {
    this(line, frame, false);
  }

  /** One framing; or two, if some member is in its own frame in some worlds only. */
  public static List<Framing> cases(Line line, Frame frame) {
    Framing without = new Framing(line, frame);
    int size = without.selfDependsOnKey() ? line.size() : 0;
    for (int member = 0; member < size; member++) {
      if (!line.isPoint(member) && RangeCuts.mayHoldItself(line, frame, member)) {
        return List.of(without, new Framing(line, frame, true));
      }
    }
    return List.of(without);
  }

  public Line line() {
    return line;
  }

  public Frame frame() {
    return frame;
  }

  /** {@link Frame#startSteps}, cheap enough for a loop. */
  public int startSteps() {
    return offsets.from();
  }

  public int endSteps() {
    return offsets.to();
  }

  public Frames frames() {
    return frames.get();
  }

  /** The part of each frame that lies before the member itself, or after it. */
  public Frames side(boolean after) {
    return frames(List.of(stretchBeside(after)), new boolean[line.size()], offsets.side(after));
  }

  private Frames whole() {
    List<FrameStretch> stretches =
        frame.excludesPeers()
            ? List.of(stretchBeside(false), stretchBeside(true))
            : List.of(stretch(start.get(), end.get()));
    return frames(stretches, self(), offsets);
  }

  private Frames frames(List<FrameStretch> stretches, boolean[] self, RowOffsets offsets) {
    line.budget().poll();
    FrameMembership membership = new FrameMembership(line, stretches, line.sure());
    boolean rows = frame.unit() == Unit.ROWS;
    return Frames.of(membership, self, rows ? offsets : RowOffsets.NONE, !frame.excludesPeers());
  }

  private FrameStretch stretchBeside(boolean after) {
    int offset = after ? 1 : 0;
    Cut own = frame.excludesPeers() ? GroupCuts.before(line, offset) : RowCuts.before(line, offset);
    return after
        ? stretch(start.get().atLeast(own, line), end.get())
        : stretch(start.get(), end.get().atMost(own, line));
  }

  private static FrameStretch stretch(Cut start, Cut end) {
    int[] from = start.earliest();
    for (int member = 0; member < from.length; member++) {
      // A start past the end would turn differences of prefix sums negative.
      if (from[member] > end.latest()[member]) {
        from = from == start.earliest() ? from.clone() : from;
        from[member] = end.latest()[member];
      }
    }
    return new FrameStretch(from, start.latest(), end.earliest(), end.latest());
  }

  private Cut cut(Bound bound, boolean isEnd) {
    if (bound.unbounded()) {
      return Cut.exact(line, isEnd ? line::partitionEnd : line::partitionStart);
    }
    int offset = isEnd ? frame.endSteps() + 1 : frame.startSteps();
    return switch (frame.unit()) {
      case ROWS -> RowCuts.before(line, offset);
      case GROUPS -> GroupCuts.before(line, offset);
      case RANGE -> RangeCuts.of(line, bound, isEnd);
    };
  }

  private boolean selfDependsOnKey() {
    return frame.unit() == Unit.RANGE && !frame.spansCurrentRow() && !frame.excludesCurrentRow();
  }

  private boolean[] self() {
    boolean[] self = new boolean[line.size()];
    boolean byKey = selfDependsOnKey();
    boolean always = frame.holdsCurrentRow();
    for (int member = 0; member < self.length; member++) {
      if (!byKey) {
        self[member] = always;
      } else if (line.isPoint(member)) {
        int rank = line.first(member);
        self[member] = start.get().earliest()[member] <= rank && rank < end.get().latest()[member];
      } else {
        self[member] = selfWhenInDoubt && RangeCuts.mayHoldItself(line, frame, member);
      }
    }
    return self;
  }
}
