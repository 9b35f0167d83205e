package org.audb.core.internal.window.function;

import java.util.List;
import java.util.function.IntPredicate;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Neighbours;
import org.audb.core.internal.window.member.FrameStretch;

/** NTH_VALUE(x, n); or without n, FIRST_VALUE and LAST_VALUE. */
public record NthValue(boolean fromEnd, boolean ignoreNulls) implements WindowFunction {
  @Override
  public Task task() {
    return Task.PICK;
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Column values = arguments.get(0);
    Column ones = Column.constant(ValueType.BIGINT, 1L, values.size());
    Column places = arguments.size() > 1 ? arguments.get(1) : ones;
    WholeNumbers n =
        WholeNumbers.positive(places, framing.line(), "The position given to NTH_VALUE");
    boolean skips = ignoreNulls && values.canHoldNull();
    if (!skips && isPlain(framing) && places.isCertain() && n.isConstant() && n.least()[0] > 0) {
      return values.gather(plainPicks(framing.frames(), n.least()[0]));
    }
    Picks picks = new Picks(framing.line());
    if (!skips && n.isConstant() && n.least()[0] > 0) {
      pickByOffset(framing, n, picks);
    }
    new NthSearch(picks, skips ? values : ones, fromEnd).pick(framing, n);
    return picks.hull(values, Column.constant(values.type(), null, values.size()), places, skips);
  }

  /** Whether each frame is one run of members, the same in every world. */
  private static boolean isPlain(Framing framing) {
    return framing.line().isCertain() && framing.frame().exclusion() == Frame.Exclusion.NO_OTHERS;
  }

  private int[] plainPicks(Frames frames, int n) {
    FrameStretch stretch = frames.membership().stretches().get(0);
    int[] picked = new int[frames.line().size()];
    for (int target = 0; target < picked.length; target++) {
      int from = stretch.possibleFrom()[target];
      int to = stretch.possibleTo()[target];
      picked[target] = to - from < n ? -1 : fromEnd ? to - n : from + n - 1;
    }
    return picked;
  }

  /**
   * Away from the partition's edge, the n-th of a ROWS frame is at a known offset, which is
   * tighter.
   */
  private void pickByOffset(Framing framing, WholeNumbers n, Picks picks) {
    Frame frame = framing.frame();
    boolean plainRows =
        frame.unit() == Frame.Unit.ROWS && frame.exclusion() == Frame.Exclusion.NO_OTHERS;
    int offset =
        fromEnd ? frame.endSteps() - n.least()[0] + 1 : frame.startSteps() + n.least()[0] - 1;
    if (!plainRows
        || (fromEnd ? frame.end() : frame.start()).unbounded()
        || offset < frame.startSteps()
        || offset > frame.endSteps()) {
      return;
    }
    Neighbours neighbours = framing.line().neighbours();
    IntPredicate clear =
        target ->
            fromEnd
                ? neighbours.leastAfter(target) >= framing.endSteps()
                : neighbours.leastBefore(target) >= -framing.startSteps();
    picks.pickAtOffset(offset, clear);
    for (int target = 0; target < n.most().length; target++) {
      n.most()[target] = clear.test(target) ? 0 : n.most()[target];
    }
  }
}
