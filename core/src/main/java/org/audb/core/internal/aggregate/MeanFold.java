package org.audb.core.internal.aggregate;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortedRows;
import org.audb.core.internal.sum.Limbs;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/**
 * AVG, as a DOUBLE. The furthest mean takes the certain copies and just those optional ones that
 * lie beyond it. It is found by taking all that lie beyond the best mean so far, until that stays
 * put (Dinkelbach's method), which needs a few binary searches and no pass over the members.
 */
record MeanFold(Limbs limbs, Budget budget) implements Fold {
  @Override
  public long[] bound(Members members, Side side) {
    Coding coding = members.values().coding();
    long[][] sums = members.sums(limbs, side, members.least());
    long[] counts = members.leastCounts();
    long[] bounds = members.furthest(side, side.of(members.values()), members.most());
    Optionals optionals = new Optionals(members, side);
    for (int group = 0; group < bounds.length; group++) {
      budget.poll(group);
      if (Codes.isValue(bounds[group]) || (bounds[group] == Codes.NULL && counts[group] > 0)) {
        bounds[group] =
            Codes.ofDouble(
                counts[group] == 0
                    ? coding.toDouble(bounds[group])
                    : optionals.furthestMean(group, sums, counts[group]));
      }
    }
    return bounds;
  }

  @Override
  public long[] exact(Members members) {
    long[][] sums = members.sums(limbs, Side.UPPER, members.most());
    long[] means = members.mostCounts();
    for (int group = 0; group < means.length; group++) {
      long count = means[group];
      means[group] = count == 0 ? Codes.NULL : Codes.ofDouble(limbs.mean(sums, group, count));
    }
    return means;
  }

  @Override
  public boolean takesSettledRows() {
    return limbs.isFinite();
  }

  @Override
  public boolean adds() {
    return true;
  }

  @Override
  public Coding finish(long[]... drafts) {
    return Coding.of(ValueType.DOUBLE);
  }

  /** The optional copies of each bucket, outermost first, with running totals. */
  private final class Optionals {
    private final Side side;
    private final Coding coding;
    private final int[] parent;
    private final int[] starts;
    private final long[] codes;

    /** These may wrap across buckets; a difference within one bucket is still right. */
    private final long[][] runningSums;

    private final long[] runningCounts;
    private final long[][] trial = new long[limbs.count()][1];

    Optionals(Members members, Side side) {
      this.side = side;
      this.coding = members.values().coding();
      this.parent = members.membership().parent();
      long[] copies = new long[members.most().length];
      for (int row = 0; row < copies.length; row++) {
        copies[row] = members.most()[row] - members.least()[row];
      }
      long[] bounds = side.of(members.values());
      Members.Entries entries = members.entries(outermostFirst(bounds, copies));
      int[] rows = entries.rows();
      int size = budget.admit("AVG", rows.length, 4 + 2 * limbs.count());
      starts = new int[parent.length + 1];
      for (long bucket : entries.buckets()) {
        starts[(int) bucket + 1]++;
      }
      for (int bucket = 0; bucket < parent.length; bucket++) {
        starts[bucket + 1] += starts[bucket];
      }
      int[] next = starts.clone();
      int[] dealt = new int[size];
      for (int entry = 0; entry < size; entry++) {
        dealt[next[(int) entries.buckets()[entry]]++] = rows[entry];
      }
      codes = Gather.codes(bounds, dealt);
      long[][] parts = limbs.split(codes);
      runningSums = new long[parts.length][size + 1];
      runningCounts = new long[size + 1];
      for (int place = 0; place < size; place++) {
        long count = copies[dealt[place]];
        runningCounts[place + 1] = runningCounts[place] + count;
        for (int limb = 0; limb < parts.length; limb++) {
          runningSums[limb][place + 1] = runningSums[limb][place] + parts[limb][place] * count;
        }
      }
    }

    /** The rows with copies. Sorting them is cheaper than sorting their entries. */
    private int[] outermostFirst(long[] bounds, long[] copies) {
      int[] rows = IntList.where(copies.length, row -> copies[row] > 0);
      long[] inward = Gather.codes(bounds, rows);
      Arrays.setAll(inward, place -> side.opposite().outward(inward[place]));
      return Gather.ints(rows, SortedRows.of(List.of(inward), rows.length, budget).order());
    }

    double furthestMean(int group, long[][] certainSums, long certainCount) {
      double best = limbs.mean(certainSums, group, certainCount);
      while (true) {
        long count = certainCount;
        for (int limb = 0; limb < trial.length; limb++) {
          trial[limb][0] = certainSums[limb][group];
        }
        for (int bucket = group; bucket != Membership.NONE; bucket = parent[bucket]) {
          int from = starts[bucket];
          int to = endOfBeyond(from, starts[bucket + 1], best);
          count += runningCounts[to] - runningCounts[from];
          for (int limb = 0; limb < trial.length; limb++) {
            trial[limb][0] += runningSums[limb][to] - runningSums[limb][from];
          }
        }
        double mean = count == certainCount ? best : limbs.mean(trial, 0, count);
        if (!isBeyond(mean, best)) {
          return best;
        }
        best = mean;
      }
    }

    private int endOfBeyond(int from, int to, double mean) {
      int low = from;
      int high = to;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (isBeyond(coding.toDouble(codes[middle]), mean)) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }

    /** Compares as codes do, with NaN above all else. */
    private boolean isBeyond(double value, double other) {
      return side.outward(Codes.ofDouble(value)) > side.outward(Codes.ofDouble(other));
    }
  }
}
