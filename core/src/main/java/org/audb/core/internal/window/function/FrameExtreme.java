package org.audb.core.internal.window.function;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.audb.core.internal.aggregate.Aggregator;
import org.audb.core.internal.heap.MinTree;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.window.doubt.Ranking;
import org.audb.core.internal.window.frame.CountBounds;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.member.MemberMinima;
import org.audb.core.internal.window.run.RunSums;

/**
 * MIN, or MAX as its mirror image, in place of the paper's routine computeMinBounds, which returns
 * a position as a value. The minimum is at least that of all possible members. It is at most that
 * of the certain members and of the largest doubtful ones that the frame must take. Over short runs
 * of rows it is at most that of the best {@linkplain RunSums run}, which is tighter.
 */
public record FrameExtreme(boolean maximum) implements WindowFunction {
  @Override
  public Task task() {
    return Task.EXTREME;
  }

  @Override
  public GroupCall ofGroups() {
    return GroupCall.of(maximum ? Aggregator.Function.MAX : Aggregator.Function.MIN);
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Frames frames = framing.frames();
    Column values = arguments.get(0);
    Side side = maximum ? Side.UPPER : Side.LOWER;
    CountBounds present = frames.countAllValues(values);
    long[] outer = FarthestValues.inFrames(side, frames, values);
    boolean exact = values.isCertain() && frames.line().isCertain();
    long[] inner = exact ? outer : inner(framing, values, side);
    return BoundColumns.nullBelow(
        1, present, values.coding(), maximum ? inner : outer, maximum ? outer : inner);
  }

  /** For each target, a cap on the least key of the other members. */
  private static long[] ofOthers(Framing framing, long[] caps, long[] largestFirst) {
    Frames frames = framing.frames();
    boolean byRuns =
        !framing.line().isCertain()
            && WindowStrategy.of(Task.EXTREME, framing.frame()) == WindowStrategy.HEAP_RUNS;
    if (!byRuns) {
      return byMembership(framing, caps, largestFirst, target -> false);
    }
    RunSums runs = RunSums.ofHeaviest(frames.line(), framing.frame());
    long[] heaviest = runs.least(new long[][] {largestFirst})[0];
    IntPredicate settled = target -> heaviest[target] != RunSums.UNKNOWN && runs.isFinal(target);
    long[] keys;
    if (IntStream.range(0, caps.length).allMatch(settled)) {
      keys = new long[caps.length];
      Arrays.fill(keys, MinTree.NONE);
    } else {
      keys = byMembership(framing, caps, largestFirst, settled);
    }
    for (int target = 0; target < keys.length; target++) {
      if (heaviest[target] != RunSums.UNKNOWN) {
        keys[target] = Math.min(keys[target], -heaviest[target]);
      }
    }
    return keys;
  }

  private static long[] byMembership(
      Framing framing, long[] caps, long[] largestFirst, IntPredicate settled) {
    Frames frames = framing.frames();
    long[] keys = MemberMinima.certain(frames.membership(), caps);
    WindowStrategy.doubts(framing.frame())
        .run(
            frames,
            List.of(new Ranking(largestFirst, new long[0][])),
            target -> frames.need(target) > 0 && !settled.test(target),
            (ranking, target, doubtful) ->
                keys[target] = Math.min(keys[target], -doubtful.key(frames.need(target) - 1)));
    return keys;
  }

  private static long[] inner(Framing framing, Column values, Side side) {
    Frames frames = framing.frames();
    long[] bounds = side.opposite().of(values);
    long[] caps = new long[bounds.length];
    long[] largestFirst = new long[bounds.length];
    for (int member = 0; member < caps.length; member++) {
      caps[member] = values.canBeNull(member) ? MinTree.NONE : side.turn(bounds[member]);
      largestFirst[member] = -caps[member];
    }
    long[] keys = ofOthers(framing, caps, largestFirst);
    long[] farthest = null;
    for (int target = 0; target < keys.length; target++) {
      long key = Math.min(keys[target], frames.self()[target] ? caps[target] : MinTree.NONE);
      if (key == MinTree.NONE) {
        farthest =
            farthest == null ? FarthestValues.inFrames(side.opposite(), frames, values) : farthest;
        keys[target] = farthest[target];
      } else {
        keys[target] = side.turn(key);
      }
    }
    return keys;
  }
}
