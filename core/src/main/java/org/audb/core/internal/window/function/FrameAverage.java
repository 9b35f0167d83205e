package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.heap.MinTree;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.sum.Limbs;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.doubt.DoubtSweep;
import org.audb.core.internal.window.doubt.Doubtful;
import org.audb.core.internal.window.doubt.Ranking;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.member.MemberSums;
import org.jspecify.annotations.Nullable;

/**
 * AVG. The lower bound takes the certain values, then the smallest doubtful ones for as long as the
 * frame needs more or they lower the mean. The upper bound mirrors it.
 */
public record FrameAverage() implements WindowFunction {
  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Column values = arguments.get(0);
    Frames frames = framing.frames().ofValues(values);
    Limbs limbs = new SumTerms(values).limbs();
    Means lower = new Means(frames, values, limbs, Side.LOWER);
    boolean exact = values.isCertain() && frames.line().isCertain();
    List<Means> sides =
        exact ? List.of(lower) : List.of(lower, new Means(frames, values, limbs, Side.UPPER));
    DoubtSweep.run(
        frames,
        sides.stream().map(side -> side.ranking).toList(),
        target -> frames.room(target) > 0,
        (side, target, doubtful) -> sides.get(side).settle(target, doubtful));
    long[] lb = lower.finish();
    long[] ub = exact ? lb : sides.get(1).finish();
    RunBounds runs =
        exact || values.canHoldNull()
            ? null
            : RunBounds.of(
                framing, limbs, side -> sides.get(side == Side.LOWER ? 0 : 1).ranking.weights());
    long[][] sum = new long[1][1];
    for (int member = 0; member < lb.length; member++) {
      int count = frames.size().most()[member] + (frames.self()[member] ? 1 : 0);
      boolean fixed = frames.size().least()[member] == frames.size().most()[member];
      if (runs != null && runs.isKnown(member) && fixed && count > 0) {
        sum[0][0] = runs.sum(Side.LOWER, member);
        lb[member] = Math.max(lb[member], Codes.ofDouble(limbs.mean(sum, 0, count)));
        sum[0][0] = runs.sum(Side.UPPER, member);
        ub[member] = Math.min(ub[member], Codes.ofDouble(limbs.mean(sum, 0, count)));
      }
    }
    if (!exact) {
      BoundColumns.openIfNotFinite(lb, ub, framing.frames(), values);
    }
    return BoundColumns.nullBelow(
        1, frames.withSelf(frames.size(), values), Coding.of(ValueType.DOUBLE), lb, ub);
  }

  /** One side's bounds, kept as keys until they are finished. */
  private static final class Means {
    private final Frames frames;
    private final Column values;
    private final Limbs limbs;
    private final Side side;
    private final Ranking ranking;
    private final long[][] certainSums;
    private final long[] keys;

    Means(Frames frames, Column values, Limbs limbs, Side side) {
      this.frames = frames;
      this.values = values;
      this.limbs = limbs;
      this.side = side;
      ranking = new Ranking(FarthestValues.keys(side, values), limbs.split(side.of(values)));
      certainSums = new long[limbs.count()][];
      for (int limb = 0; limb < certainSums.length; limb++) {
        certainSums[limb] = MemberSums.certain(frames.membership(), ranking.weights()[limb]);
      }
      keys = new long[values.size()];
    }

    long[] finish() {
      for (int target = 0; target < keys.length; target++) {
        if (frames.room(target) == 0) {
          settle(target, null);
        }
        keys[target] = side.turn(keys[target]);
      }
      return keys;
    }

    void settle(int target, @Nullable Doubtful doubtful) {
      boolean can = frames.self()[target] && !values.isAlwaysNull(target);
      boolean must = can && !values.isMaybeNull(target);
      keys[target] =
          Math.min(
              can ? least(target, 1, doubtful) : MinTree.NONE,
              must ? MinTree.NONE : least(target, 0, doubtful));
    }

    /** The mean falls while the next value is below it, and then rises for good. */
    private long least(int target, int own, @Nullable Doubtful doubtful) {
      int given = frames.members().least()[target] + own;
      int low = Math.max(frames.need(target), given == 0 ? 1 : 0);
      int high =
          doubtful == null ? 0 : Math.min(frames.room(target), doubtful.countBelow(MinTree.NONE));
      if (low > high) {
        return MinTree.NONE;
      }
      long[][] sum = new long[certainSums.length][1];
      while (doubtful != null && low < high) {
        int taken = (low + high) >>> 1;
        double next = values.coding().toDouble(side.turn(doubtful.key(taken)));
        boolean falls = side.turn(Codes.ofDouble(next)) < mean(target, own, doubtful, taken, sum);
        high = falls ? high : taken;
        low = falls ? taken + 1 : low;
      }
      return mean(target, own, doubtful, low, sum);
    }

    private long mean(int target, int own, @Nullable Doubtful doubtful, int taken, long[][] sum) {
      for (int limb = 0; limb < sum.length; limb++) {
        sum[limb][0] =
            certainSums[limb][target]
                + own * ranking.weights()[limb][target]
                + (doubtful == null ? 0 : doubtful.sum(taken, limb));
      }
      if (limbs.isUnbounded(sum, 0)) {
        return Codes.NO_LOWER;
      }
      long count = (long) frames.members().least()[target] + own + taken;
      return side.turn(Codes.ofDouble(limbs.mean(sum, 0, count)));
    }
  }
}
