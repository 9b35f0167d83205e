package org.audb.core.internal.window.function;

import org.audb.core.internal.sum.Limbs;
import org.audb.core.internal.window.doubt.Ranking;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.run.RunSums;
import org.jspecify.annotations.Nullable;

/** Both bounds of a frame's sum by {@link RunSums}, which compares sums and so needs one limb. */
final class RunBounds {
  private final Frames frames;
  private final RunSums runs;

  /** Indexed by side and member, as keys. */
  private final long[][] weights;

  private final long[][] least;

  private RunBounds(Framing framing, Ranking lower, Ranking upper) {
    frames = framing.frames();
    runs = new RunSums(framing.line(), framing.frame());
    long[] negated = new long[upper.keys().length];
    for (int member = 0; member < negated.length; member++) {
      negated[member] = -upper.weights()[0][member];
    }
    weights = new long[][] {lower.weights()[0], negated};
    least = runs.least(weights);
  }

  /** Null where runs do not apply, or have nothing to add. */
  static @Nullable RunBounds of(Framing framing, Limbs limbs, Ranking lower, Ranking upper) {
    boolean applies =
        limbs.count() == 1 && !framing.line().isCertain() && RunSums.suits(framing.frame());
    return applies ? new RunBounds(framing, lower, upper) : null;
  }

  boolean isKnown(int target) {
    return least[0][target] != RunSums.UNKNOWN;
  }

  /** Whether no other method can be tighter. */
  boolean isExact(int target) {
    return isKnown(target) && runs.isExact(target);
  }

  /** A known bound on the sum, the target's own value included. */
  long sum(Side side, int target) {
    int index = side == Side.LOWER ? 0 : 1;
    return side.turn(least[index][target] + (frames.self()[target] ? weights[index][target] : 0));
  }
}
