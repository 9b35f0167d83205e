package org.audb.core.internal.aggregate;

import java.util.List;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.RangeRows;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.sum.Limbs;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/**
 * The rows that give one value to one known group in every world. They are most rows of most
 * tables, and an aggregate adds them up in plain loops on all cores. Only the other rows go through
 * its rule for doubt.
 */
final class SettledRows {
  /** Splitting the rows pays from this many on, if each group has a few. */
  static final int MIN_ROWS = 1 << 10;

  private static final int MIN_ROWS_PER_GROUP = 8;

  /** The slot of a row that is in a known group, and never gives a value. */
  private static final int IDLE = Integer.MIN_VALUE;

  private final int groups;
  private final Column values;

  /** For each row its group; or {@link #IDLE}, or the complement of its place among the others. */
  private final int[] slots;

  private final int[] others;
  private final long[] counts;
  private final long[] idle;

  /** The guess and the bounds are often one array, which is then summed once. */
  private final IdentityHashMap<long[], long[][]> sums;

  private SettledRows(Grouping grouping, Column values, @Nullable Column filter, boolean allGive) {
    this.values = values;
    groups = grouping.size();
    sums = new IdentityHashMap<>();
    int[] homes = grouping.possible().home();
    Multiplicities copies = grouping.rowCounts();
    boolean all = allGive && copies.isOnes() && grouping.isCertain();
    slots = all ? homes : new int[homes.length];
    IntList[] listed = new IntList[Parallel.parts(homes.length)];
    long[][] tallies =
        tally(
            2,
            (part, from, to, into) -> {
              listed[part] = new IntList();
              for (int row = from; row < to && all; row++) {
                into[0][homes[row]]++;
              }
              for (int row = from; row < to && !all; row++) {
                int home = homes[row];
                boolean fixed =
                    home != Membership.NONE && copies.lb(row) == 1 && copies.ub(row) == 1;
                if (fixed && (allGive || Aggregation.alwaysGives(values, filter, row))) {
                  slots[row] = home;
                  into[0][home]++;
                } else if (fixed && !Aggregation.canGive(values, filter, row)) {
                  slots[row] = IDLE;
                  into[1][home]++;
                } else {
                  listed[part].add(row);
                }
              }
            });
    counts = tallies[0];
    idle = tallies[1];
    others = Ints.concat(Arrays.stream(listed).map(IntList::toArray).toArray(int[][]::new));
    for (int place = 0; place < others.length; place++) {
      slots[others[place]] = ~place;
    }
  }

  private SettledRows(SettledRows rows, Column values) {
    this.values = values;
    groups = rows.groups;
    slots = rows.slots;
    others = rows.others;
    counts = rows.counts;
    idle = rows.idle;
    sums = rows.sums;
  }

  /** Adds to arrays that are indexed by group, for one part of the rows. */
  @FunctionalInterface
  private interface Tally {
    void add(int part, int from, int to, long[][] into);
  }

  /** Null where splitting the rows does not pay. */
  static @Nullable SettledRows of(
      Grouping grouping, Column values, @Nullable Column filter, boolean allGive) {
    int size = grouping.rowCounts().size();
    return size >= MIN_ROWS && size / MIN_ROWS_PER_GROUP >= grouping.size()
        ? new SettledRows(grouping, values, filter, allGive)
        : null;
  }

  /** The same rows in the guess world. */
  SettledRows guesses() {
    return new SettledRows(this, values.guesses());
  }

  Column values() {
    return values;
  }

  /** For each row its group, or a negative number if it is not settled. Read only. */
  int[] slots() {
    return slots;
  }

  /** The rows that are left to the rule for doubt. */
  int[] others() {
    return others;
  }

  /** For each group, how many settled rows it has. Read only. */
  long[] counts() {
    return counts;
  }

  /** For each group, how many rows it has in every world that never give a value. Read only. */
  long[] idle() {
    return idle;
  }

  /** For each group, how many of its settled values are ranges. */
  long[] ranges() {
    long[] ranges = new long[groups];
    for (int row : RangeRows.of(List.of(values))) {
      if (slots[row] >= 0) {
        ranges[slots[row]]++;
      }
    }
    return ranges;
  }

  /** For each limb and group, the sum of the bounds on one side. Read only. */
  long[][] sums(Limbs limbs, Side side) {
    return sums.computeIfAbsent(
        side.of(values),
        codes ->
            tally(
                limbs.count(), (part, from, to, into) -> limbs.add(codes, slots, from, to, into)));
  }

  /** For each group, the bound on one side that lies furthest towards another; NULL if none. */
  long[] furthest(Side towards, Side side) {
    long[] codes = side.of(values);
    long[] all = new long[groups];
    Arrays.fill(all, Codes.NULL);
    Parallel.forRanges(
        slots.length,
        (from, to) -> {
          long[] part = new long[groups];
          Arrays.fill(part, Codes.NULL);
          for (int row = from; row < to; row++) {
            int group = slots[row];
            if (group >= 0 && towards.outward(codes[row]) > part[group]) {
              part[group] = towards.outward(codes[row]);
            }
          }
          synchronized (all) {
            Arrays.setAll(all, group -> Math.max(all[group], part[group]));
          }
        });
    Arrays.setAll(all, group -> towards.outward(all[group]));
    return all;
  }

  private long[][] tally(int arrays, Tally tally) {
    int size = slots.length;
    long[][][] parts = new long[Parallel.parts(size)][][];
    Parallel.forEach(
        parts.length,
        size,
        part -> {
          parts[part] = new long[arrays][groups];
          int from = Parallel.start(part, parts.length, size);
          tally.add(part, from, Parallel.start(part + 1, parts.length, size), parts[part]);
        });
    for (int part = 1; part < parts.length; part++) {
      for (int array = 0; array < arrays; array++) {
        Members.add(parts[0][array], parts[part][array]);
      }
    }
    return parts[0];
  }
}
