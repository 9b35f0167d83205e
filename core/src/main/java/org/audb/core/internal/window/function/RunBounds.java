package org.audb.core.internal.window.function;

import org.audb.core.internal.relation.Side;
import org.audb.core.internal.sum.CoarseLimb;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.run.RunSums;
import org.jspecify.annotations.Nullable;

/** Both bounds of each frame's sum by {@link RunSums}, the target's own value included. */
final class RunBounds {
  /** Bits may be cut off where bounds lie this many times farther apart than that can move them. */
  private static final int MARGIN_BITS = 24;

  /** On a line so short that time is no object, the exact sums always get their say too. */
  static final int SHORT_LINE = 1 << 10;

  private final RunSums runs;
  private final CoarseLimb limb;
  private final long leastWidth;

  /** For each member, as keys. */
  private final long[] lower;

  private final long[] upper;

  private RunBounds(Framing framing, RunSums runs, CoarseLimb limb, SumTerms terms, long count) {
    this.runs = runs;
    this.limb = limb;
    long[][] weights = {
      limb.keys(terms.codes(Side.LOWER), Side.LOWER), limb.keys(terms.codes(Side.UPPER), Side.UPPER)
    };
    long[][] least = runs.least(weights);
    for (int side = 0; side < least.length && framing.frame().holdsCurrentRow(); side++) {
      for (int target = 0; target < least[side].length; target++) {
        least[side][target] += least[side][target] == RunSums.UNKNOWN ? 0 : weights[side][target];
      }
    }
    lower = least[0];
    upper = least[1];
    long margin = lower.length < SHORT_LINE ? Long.MAX_VALUE : count << MARGIN_BITS;
    leastWidth = limb.isLossless() ? Long.MIN_VALUE : margin;
  }

  /** Null where the call's strategy has no runs, or they have nothing to add. */
  static @Nullable RunBounds of(WindowFunction function, Framing framing, SumTerms terms) {
    Frame frame = framing.frame();
    Line line = framing.line();
    WindowStrategy strategy = WindowStrategy.of(function.task(), frame);
    boolean withHeap = strategy == WindowStrategy.HEAP_RUNS;
    if (line.isCertain() || !(withHeap || strategy == WindowStrategy.SLIDING_RUNS)) {
      return null;
    }
    // A member may be counted on both sides.
    long count = Math.min(2L * line.size(), (long) frame.endSteps() - frame.startSteps()) + 2;
    CoarseLimb limb = terms.limbs().coarse(count);
    return limb == null
        ? null
        : new RunBounds(framing, new RunSums(line, frame, withHeap), limb, terms, count);
  }

  boolean isKnown(int target) {
    return lower[target] != RunSums.UNKNOWN && upper[target] != RunSums.UNKNOWN;
  }

  /** Whether the bounds are known, and no other method need be tried. */
  boolean isFinal(int target) {
    return isKnown(target) && -upper[target] - lower[target] >= leastWidth && runs.isFinal(target);
  }

  /** The draft code of a known bound on the sum. */
  long sum(Side side, int target, Encoder encoder) {
    return limb.encode(side == Side.LOWER ? lower[target] : -upper[target], encoder);
  }

  /** Whether a known bound is at least as tight as one in limbs. */
  boolean beats(Side side, int target, long[][] sums) {
    return side == Side.LOWER
        ? !limb.isBelow(lower[target], sums, target)
        : limb.isBelow(-upper[target], sums, target);
  }

  /** The code of a known bound on the mean of that many values. */
  long mean(Side side, int target, int count) {
    return Codes.ofDouble(limb.mean(side == Side.LOWER ? lower[target] : -upper[target], count));
  }
}
