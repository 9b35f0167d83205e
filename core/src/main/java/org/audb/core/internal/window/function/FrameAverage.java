package org.audb.core.internal.window.function;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.aggregate.Aggregator;
import org.audb.core.internal.heap.MinTree;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.sum.Limbs;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.doubt.DoubtSweep;
import org.audb.core.internal.window.doubt.Doubtful;
import org.audb.core.internal.window.doubt.Ranking;
import org.audb.core.internal.window.frame.CountBounds;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.member.MemberSums;
import org.jspecify.annotations.Nullable;

/**
 * AVG, which the paper's routine compBounds sends to the rule for MIN by mistake.
 *
 * <p>The lower bound takes the certain values, then the smallest doubtful ones for as long as the
 * frame needs more or they lower the mean. The upper bound mirrors it. Where the frame's size is
 * fixed, the bounds of its sum by {@linkplain RunBounds runs} serve too.
 *
 * <p>Example: with the certain value 10 and the doubtful 2, 4 and 8, the means on the way are 10, 6
 * and 5.33. The 8 would raise that, so 5.33 is the least.
 */
public record FrameAverage() implements WindowFunction {
  private static final Coding DOUBLES = Coding.of(ValueType.DOUBLE);

  @Override
  public Task task() {
    return Task.MEAN;
  }

  @Override
  public GroupCall ofGroups() {
    return GroupCall.of(Aggregator.Function.AVG);
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Column values = arguments.get(0);
    SumTerms terms = new SumTerms(values);
    boolean exact = values.isCertain() && framing.line().isCertain();
    boolean nullable = values.canHoldNull();
    if (exact && !nullable && PlainRows.suits(framing.frame())) {
      return Column.certain(DOUBLES, plainMeans(framing, values, terms.limbs()));
    }
    Frames frames = framing.frames().ofValues(values);
    CountBounds present = frames.withSelf(frames.size(), values);
    RunBounds runs = nullable ? null : RunBounds.of(this, framing, terms);
    boolean[] settled = new boolean[values.size()];
    for (int target = 0; runs != null && target < settled.length; target++) {
      settled[target] = runs.isFinal(target) && isFixed(present, target);
    }
    long[][] bounds = byMembership(framing, frames, values, terms.limbs(), settled);
    long[] lb = bounds[0];
    long[] ub = bounds[bounds.length - 1];
    for (int target = 0; runs != null && target < lb.length; target++) {
      if (runs.isKnown(target) && isFixed(present, target)) {
        long lower = runs.mean(Side.LOWER, target, present.most()[target]);
        long upper = runs.mean(Side.UPPER, target, present.most()[target]);
        lb[target] = settled[target] ? lower : Math.max(lb[target], lower);
        ub[target] = settled[target] ? upper : Math.min(ub[target], upper);
      }
    }
    if (!exact && !terms.limbs().isFinite()) {
      BoundColumns.openIfNotFinite(lb, ub, framing.frames(), values);
    }
    return BoundColumns.nullBelow(1, present, DOUBLES, lb, ub);
  }

  private static boolean isFixed(CountBounds present, int target) {
    return present.least()[target] == present.most()[target] && present.most()[target] > 0;
  }

  private static long[] plainMeans(Framing framing, Column values, Limbs limbs) {
    long[][] sums = PlainRows.sums(framing, limbs.split(values.guess()));
    long[] means = new long[values.size()];
    Parallel.forRanges(
        means.length,
        (from, to) -> {
          for (int target = from; target < to; target++) {
            means[target] =
                Codes.ofDouble(limbs.mean(sums, target, PlainRows.size(framing, target)));
          }
        });
    return means;
  }

  /** The lower and the upper bounds of the targets that are not settled, or one array for both. */
  private static long[][] byMembership(
      Framing framing, Frames frames, Column values, Limbs limbs, boolean[] settled) {
    boolean exact = values.isCertain() && frames.line().isCertain();
    Means[] sides = new Means[exact ? 1 : 2];
    Parallel.forEach(
        sides.length,
        values.size(),
        side ->
            sides[side] = new Means(frames, values, limbs, side == 0 ? Side.LOWER : Side.UPPER));
    boolean[] repeats = new boolean[settled.length];
    for (int target = 1; target < repeats.length; target++) {
      repeats[target] = !settled[target - 1] && frames.repeatsPrevious(target);
    }
    WindowStrategy.doubts(framing.frame())
        .run(
            frames,
            Arrays.stream(sides).map(side -> side.ranking).toList(),
            target -> frames.room(target) > 0 && !settled[target] && !repeats[target],
            (side, target, doubtful) -> sides[side].settle(target, doubtful));
    long[][] bounds = new long[sides.length][];
    Parallel.forEach(
        sides.length, values.size(), side -> bounds[side] = sides[side].finish(settled, repeats));
    return bounds;
  }

  /** One side's bounds, kept as keys until they are finished. */
  private static final class Means {
    private final Frames frames;
    private final Column values;
    private final Limbs limbs;
    private final Side side;
    private final Ranking ranking;

    /** Indexed by limb and target: the sum of the certain members, and of the values on trial. */
    private final long[][] sums;

    private final long[] keys;

    /** How many the last frame with many choices took. The next one takes about as many. */
    private int lastTaken;

    Means(Frames frames, Column values, Limbs limbs, Side side) {
      this.frames = frames;
      this.values = values;
      this.limbs = limbs;
      this.side = side;
      ranking = new Ranking(FarthestValues.keys(side, values), limbs.split(side.of(values)));
      sums = new long[limbs.count()][];
      for (int limb = 0; limb < sums.length; limb++) {
        sums[limb] = MemberSums.certain(frames.membership(), ranking.weights()[limb]);
      }
      keys = new long[values.size()];
    }

    long[] finish(boolean[] settled, boolean[] repeats) {
      for (int target = 0; target < keys.length; target++) {
        if (repeats[target]) {
          keys[target] = keys[target - 1];
        } else if (!settled[target]) {
          if (frames.room(target) == 0) {
            settle(target, null);
          }
          keys[target] = side.turn(keys[target]);
        }
      }
      return keys;
    }

    void settle(int target, @Nullable Doubtful doubtful) {
      boolean can = frames.self()[target] && !values.isAlwaysNull(target);
      boolean must = can && !values.isMaybeNull(target);
      int given = frames.members().least()[target];
      long key = must ? MinTree.NONE : least(target, given, doubtful);
      if (can) {
        for (int limb = 0; limb < sums.length; limb++) {
          sums[limb][target] += ranking.weights()[limb][target];
        }
        key = Math.min(key, least(target, given + 1, doubtful));
      }
      keys[target] = key;
    }

    /** The mean falls while the next value is below it, and then rises for good. */
    private long least(int target, int given, @Nullable Doubtful doubtful) {
      int low = Math.max(frames.need(target), given == 0 ? 1 : 0);
      if (doubtful == null) {
        return low > 0 ? MinTree.NONE : mean(target, given);
      }
      int high = Math.min(frames.room(target), doubtful.countBelow(MinTree.NONE));
      if (low > high) {
        return MinTree.NONE;
      }
      // Such frames are visited in order, by one thread.
      boolean many = high - low > DoubtSweep.MOST_LISTED;
      for (int step = 1, taken = lastTaken; many && taken >= low && taken < high; step *= 2) {
        boolean falls = falls(target, given, doubtful, taken);
        high = falls ? high : taken;
        low = falls ? taken + 1 : low;
        taken += falls ? step : -step;
      }
      while (low < high) {
        int taken = (low + high) >>> 1;
        boolean falls = falls(target, given, doubtful, taken);
        high = falls ? high : taken;
        low = falls ? taken + 1 : low;
      }
      if (many) {
        lastTaken = low;
      }
      return meanWith(target, given, doubtful, low, 0);
    }

    private boolean falls(int target, int given, Doubtful doubtful, int taken) {
      double next = values.coding().toDouble(side.turn(doubtful.key(taken)));
      return side.turn(Codes.ofDouble(next)) < meanWith(target, given, doubtful, taken, 0);
    }

    /** Puts the best few on trial in the limbs from the given one on, and then takes them out. */
    private long meanWith(int target, int given, Doubtful doubtful, int taken, int limb) {
      if (limb == sums.length) {
        return mean(target, given + taken);
      }
      long added = doubtful.sum(taken, limb);
      sums[limb][target] += added;
      long key = meanWith(target, given, doubtful, taken, limb + 1);
      sums[limb][target] -= added;
      return key;
    }

    private long mean(int target, int count) {
      return limbs.isUnbounded(sums, target)
          ? Codes.NO_LOWER
          : side.turn(Codes.ofDouble(limbs.mean(sums, target, count)));
    }
  }
}
