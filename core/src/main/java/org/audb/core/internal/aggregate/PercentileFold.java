package org.audb.core.internal.aggregate;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.sort.QuickSelect;
import org.audb.core.internal.sort.SortedRows;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.jspecify.annotations.Nullable;

/**
 * PERCENTILE_DISC, and PERCENTILE_CONT as a DOUBLE. A percentile follows each value monotonically,
 * so a bound moves every value to that side, and puts all optional copies at the outermost bound.
 */
record PercentileFold(PercentileRule rule, Coding coding, Budget budget) implements Fold {
  /** The certain members' bounds, group by group; with their copies, if any has several. */
  private record Dealt(int[] starts, long[] codes, long @Nullable [] copies) {}

  @Override
  public long[] bound(Members members, Side side) {
    long[] least = members.leastCounts();
    long[] most = members.mostCounts();
    long[] outermost = Arrays.equals(least, most) ? null : members.outermost(side);
    Dealt dealt = deal(members, side, least);
    long[] bounds = new long[least.length];
    Parallel.forEach(
        Math.min(bounds.length, Long.SIZE),
        dealt.codes.length,
        first -> {
          for (int group = first; group < bounds.length; group += Long.SIZE) {
            budget.poll(group);
            long outside = outermost == null ? Codes.NULL : outermost[group];
            bounds[group] = bound(dealt, group, least[group], most[group], outside, side);
          }
        });
    return bounds;
  }

  @Override
  public boolean takesSettledRows() {
    return true;
  }

  @Override
  public boolean adds() {
    return rule.isContinuous();
  }

  @Override
  public Coding finish(long[]... drafts) {
    return rule.resultCoding(coding);
  }

  private long bound(Dealt dealt, int group, long least, long most, long outside, Side side) {
    if (least == 0) {
      return rule.between(coding, outside, outside, 0, side);
    }
    long rank = rule.rank(most) - (side == Side.LOWER ? most - least : 0);
    double share = rule.share(most);
    boolean hasBelow = rank >= 0 && rank < least;
    boolean hasAbove = share > 0 && rank + 1 >= 0 && rank + 1 < least;
    long below = hasBelow ? at(dealt, group, 0, rank) : outside;
    long above = hasAbove ? at(dealt, group, hasBelow ? rank + 1 : 0, rank + 1) : outside;
    return rule.between(coding, below, above, share, side);
  }

  /** The code of a rank in a group. That many codes are known to be in front already. */
  private static long at(Dealt dealt, int group, long inFront, long rank) {
    int start = dealt.starts[group];
    long[] copies = dealt.copies;
    if (copies == null) {
      return QuickSelect.at(
          dealt.codes, start + (int) inFront, dealt.starts[group + 1], start + (int) rank);
    }
    for (long seen = copies[start]; seen <= rank; seen += copies[start]) {
      start++;
    }
    return dealt.codes[start];
  }

  private Dealt deal(Members members, Side side, long[] counts) {
    Members.Entries entries = members.entries(members.least());
    long[] codes = Gather.codes(side.of(members.values()), entries.rows());
    long[] copies = Gather.codes(members.least(), entries.rows());
    long[] buckets = entries.buckets();
    SettledRows settled = members.settled();
    int[] starts = new int[counts.length + 1];
    for (long bucket : buckets) {
      starts[(int) bucket + 1]++;
    }
    for (int group = 0; group < counts.length; group++) {
      starts[group + 1] += starts[group] + (settled == null ? 0 : (int) settled.counts()[group]);
    }
    long[] dealt = new long[starts[counts.length]];
    long[] times =
        Arrays.stream(copies).allMatch(count -> count == 1) ? null : new long[dealt.length];
    int[] next = starts.clone();
    if (times != null) {
      Arrays.fill(times, 1);
    }
    for (int entry = 0; entry < codes.length; entry++) {
      int place = next[(int) buckets[entry]]++;
      dealt[place] = codes[entry];
      if (times != null) {
        times[place] = copies[entry];
      }
    }
    if (settled != null) {
      long[] more = side.of(settled.values());
      int[] slots = settled.slots();
      for (int row = 0; row < slots.length; row++) {
        if (slots[row] >= 0) {
          dealt[next[slots[row]]++] = more[row];
        }
      }
    }
    return times == null ? new Dealt(starts, dealt, null) : sorted(starts, dealt, times);
  }

  private Dealt sorted(int[] starts, long[] codes, long[] copies) {
    long[] groups = new long[codes.length];
    for (int group = 0; group + 1 < starts.length; group++) {
      Arrays.fill(groups, starts[group], starts[group + 1], group);
    }
    int[] order = SortedRows.of(List.of(groups, codes), codes.length, budget).order();
    return new Dealt(starts, Gather.codes(codes, order), Gather.codes(copies, order));
  }
}
