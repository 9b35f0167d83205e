package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.sort.SortedRows;
import org.audb.core.internal.window.doubt.Ranking;
import org.audb.core.internal.window.frame.CountBounds;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.member.FrameWalk;
import org.audb.core.internal.window.member.FrameWalk.Standing;

/**
 * Counts and sums the distinct values of each frame. A point counts once however many members hold
 * it. A range may equal any other value or none, so it is never more than doubtful.
 */
final class FrameDistinctValues {
  private final Column values;
  private final List<Ranking> rankings;
  private final int[] valueOf;
  private final int[] certainHolders;
  private final int[] possibleHolders;
  private final long[][] running;
  private int least;
  private int most;

  private final CountBounds counts;
  private final long[][][] sums;

  /**
   * Sums each of the given rankings, with its doubtful values only where their keys are negative.
   */
  FrameDistinctValues(Frames frames, Column values, List<Ranking> rankings) {
    this.values = values;
    this.rankings = rankings;
    int size = values.size();
    long[] apart = new long[size];
    for (int member = 0; member < size; member++) {
      apart[member] = values.lb()[member] == values.ub()[member] ? 0 : member + 1L;
    }
    valueOf = SortedRows.of(List.of(apart, values.lb()), size, frames.line().budget()).groupOfRow();
    certainHolders = new int[size];
    possibleHolders = new int[size];
    int limbs = rankings.isEmpty() ? 0 : rankings.get(0).weights().length;
    running = new long[rankings.size()][limbs];
    sums = new long[rankings.size()][limbs][size];
    counts = new CountBounds(new int[size], new int[size]);
    CountBounds present = frames.countAllValues(values);
    new FrameWalk(frames.membership(), target -> frames.self()[target], this::change)
        .visit(target -> true, target -> record(target, present));
  }

  /** Holders of one value must agree on its weight, so a maybe-NULL one does not count as zero. */
  static SumTerms termsOf(Column values) {
    return new SumTerms(
        new Column(values.coding(), values.lb(), values.guess(), values.ub(), null));
  }

  CountBounds counts() {
    return counts;
  }

  long[][] sums(int ranking) {
    return sums[ranking];
  }

  private void record(int target, CountBounds present) {
    counts.least()[target] = Math.max(least, Math.min(1, present.least()[target]));
    counts.most()[target] = Math.min(most, present.most()[target]);
    for (int ranking = 0; ranking < sums.length; ranking++) {
      for (int limb = 0; limb < running[ranking].length; limb++) {
        sums[ranking][limb][target] = running[ranking][limb];
      }
    }
  }

  private void change(int member, Standing from, Standing to) {
    if (values.isAlwaysNull(member)) {
      return;
    }
    int value = valueOf[member];
    count(member, -1);
    possibleHolders[value] += (to == Standing.OUT ? 0 : 1) - (from == Standing.OUT ? 0 : 1);
    if (values.isPoint(member)) {
      certainHolders[value] +=
          (to == Standing.CERTAIN ? 1 : 0) - (from == Standing.CERTAIN ? 1 : 0);
    }
    count(member, 1);
  }

  private void count(int member, int sign) {
    if (possibleHolders[valueOf[member]] == 0) {
      return;
    }
    boolean certain = certainHolders[valueOf[member]] > 0;
    least += certain ? sign : 0;
    most += sign;
    for (int index = 0; index < running.length; index++) {
      Ranking ranking = rankings.get(index);
      if (certain || ranking.keys()[member] < 0) {
        for (int limb = 0; limb < running[index].length; limb++) {
          running[index][limb] += sign * ranking.weights()[limb][member];
        }
      }
    }
  }
}
