package org.audb.core.internal.window.function;

import java.util.function.Function;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.sum.Limbs;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.run.RunSums;
import org.jspecify.annotations.Nullable;

/** Both bounds of a frame's sum by {@link RunSums}, which compares sums and so needs one limb. */
final class RunBounds {
  private final boolean holdsSelf;
  private final RunSums runs;

  /** Indexed by side and member, as keys. */
  private final long[][] weights;

  private final long[][] least;

  private RunBounds(Framing framing, long[] lower, long[] upper) {
    holdsSelf = framing.frame().holdsCurrentRow();
    runs = new RunSums(framing.line(), framing.frame());
    long[] negated = new long[upper.length];
    for (int member = 0; member < negated.length; member++) {
      negated[member] = -upper[member];
    }
    weights = new long[][] {lower, negated};
    least = runs.least(weights);
  }

  /** Takes the limbs of each side's terms. Null where runs do not apply, or have nothing to add. */
  static @Nullable RunBounds of(Framing framing, Limbs limbs, Function<Side, long[][]> terms) {
    boolean applies =
        limbs.count() == 1 && !framing.line().isCertain() && RunSums.suits(framing.frame());
    return applies
        ? new RunBounds(framing, terms.apply(Side.LOWER)[0], terms.apply(Side.UPPER)[0])
        : null;
  }

  boolean isKnown(int target) {
    return least[0][target] != RunSums.UNKNOWN;
  }

  /** Whether no other method can be tighter. */
  boolean isExact(int target) {
    return isKnown(target) && runs.isExact();
  }

  boolean isExactEverywhere() {
    for (long sum : least[0]) {
      if (sum == RunSums.UNKNOWN) {
        return false;
      }
    }
    return runs.isExact();
  }

  /** One side's bounds, all of which must be known, as their one limb. */
  long[][] sums(Side side) {
    long[] sums = new long[least[0].length];
    for (int target = 0; target < sums.length; target++) {
      sums[target] = sum(side, target);
    }
    return new long[][] {sums};
  }

  /** A known bound on the sum, the target's own value included. */
  long sum(Side side, int target) {
    int index = side == Side.LOWER ? 0 : 1;
    return side.turn(least[index][target] + (holdsSelf ? weights[index][target] : 0));
  }
}
