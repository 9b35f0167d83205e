package org.audb.core.internal.aggregate;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.Column;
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

  private static final int UNSETTLED = -1;
  private static final int BLOCK = 1 << 10;

  private final int groups;
  private final Column values;
  private final Supplier<int[]> slots;
  private final int[] others;
  private final long[] counts;
  private final long[] idle;

  /** The guess and the bounds are often one array, which is then summed once. */
  private final IdentityHashMap<long[], long[][]> sums;

  /** By the direction and the array, for the same reason. */
  private final Map<List<Object>, long[]> extremes;

  private SettledRows(RowCensus census, Column all, @Nullable Column filter) {
    // A few ranges are left to the rule for doubt, so that one sum serves the guess and both
    // bounds.
    boolean fewRanges = all.fewRanges() != null;
    values = fewRanges ? all.guesses() : all;
    sums = new IdentityHashMap<>();
    extremes = new HashMap<>();
    boolean[] flags = fewRanges ? null : all.maybeNull();
    others =
        RangeRows.union(
            census.doubtfulIn(
                Stream.of(fewRanges ? all : null, filter).filter(Objects::nonNull).toList()),
            flags == null ? new int[0] : IntList.where(flags.length, row -> flags[row]));
    int[] homes = census.homes();
    counts = census.sureCounts().clone();
    groups = counts.length;
    for (int row : census.doubtful()) {
      counts[homes[row]]++;
    }
    for (int row : others) {
      counts[homes[row]]--;
    }
    boolean allGive = filter == null && !all.extent().hasNull();
    slots = Suppliers.memoize(() -> allGive && others.length == 0 ? homes : withoutOthers(homes));
    idle = allGive ? new long[groups] : dropIdle(filter);
    Arrays.setAll(counts, group -> counts[group] - idle[group]);
  }

  private SettledRows(SettledRows rows, Column values) {
    this.values = values;
    groups = rows.groups;
    slots = rows.slots;
    others = rows.others;
    counts = rows.counts;
    idle = rows.idle;
    sums = rows.sums;
    extremes = rows.extremes;
  }

  private SettledRows(Column values, long[] counts, long[] idle) {
    this.values = values.nulls(0);
    this.counts = counts;
    this.idle = idle;
    groups = counts.length;
    others = new int[0];
    slots = () -> new int[0];
    sums = new IdentityHashMap<>();
    extremes = new HashMap<>();
  }

  /** Rows that only count, for a sum or mean to which another row brings their values. */
  static SettledRows ofZeros(Column values, long[] counts, long[] idle) {
    return new SettledRows(values, counts, idle);
  }

  /**
   * Null where splitting the rows does not pay.
   *
   * @param values may have no rows, if just their number is needed
   */
  static @Nullable SettledRows of(Grouping grouping, Column values, @Nullable Column filter) {
    int size = grouping.rowCounts().size();
    RowCensus census = grouping.census();
    return census != null && size >= MIN_ROWS && size / MIN_ROWS_PER_GROUP >= grouping.size()
        ? new SettledRows(census, values, filter)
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
    return slots.get();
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
      if (slots()[row] >= 0) {
        ranges[slots()[row]]++;
      }
    }
    return ranges;
  }

  /** For each limb and group, the sum of the bounds on one side. Read only. */
  long[][] sums(Limbs limbs, Side side) {
    return sums.computeIfAbsent(side.of(values), codes -> sum(limbs, codes));
  }

  /** For each group, the bound on one side that lies furthest towards another; NULL if none. */
  long[] furthest(Side towards, Side side) {
    long[] codes = side.of(values);
    long[] all =
        extremes.computeIfAbsent(List.of(towards, codes), key -> outermost(towards, codes));
    return Arrays.stream(all).map(towards::outward).toArray();
  }

  private long[][] sum(Limbs limbs, long[] codes) {
    int[] groupOfRow = slots();
    List<long[][]> parts =
        Parallel.mapRanges(
            codes.length,
            (from, to) -> {
              long[][] part = new long[limbs.count()][groups];
              // Short calls are compiled sooner than one long loop is.
              for (int start = from; start < to; start += BLOCK) {
                limbs.add(codes, groupOfRow, start, Math.min(to, start + BLOCK), part);
              }
              return part;
            });
    for (long[][] part : parts.subList(1, parts.size())) {
      Arrays.setAll(parts.get(0), limb -> Members.add(parts.get(0)[limb], part[limb]));
    }
    return parts.get(0);
  }

  private long[] outermost(Side towards, long[] codes) {
    int[] groupOfRow = slots();
    List<long[]> parts =
        Parallel.mapRanges(
            codes.length,
            (from, to) -> {
              long[] part = new long[groups];
              Arrays.fill(part, Codes.NULL);
              for (int row = from; row < to; row++) {
                int group = groupOfRow[row];
                if (group >= 0 && towards.outward(codes[row]) > part[group]) {
                  part[group] = towards.outward(codes[row]);
                }
              }
              return part;
            });
    long[] all = parts.get(0);
    parts.forEach(part -> Arrays.setAll(all, group -> Math.max(all[group], part[group])));
    return all;
  }

  private int[] withoutOthers(int[] homes) {
    int[] rest = homes.clone();
    for (int row : others) {
      rest[row] = UNSETTLED;
    }
    return rest;
  }

  /** Unsettles the rows that never give a value, and counts them for each group. */
  private long[] dropIdle(@Nullable Column filter) {
    int[] groupOfRow = slots();
    long[] codes = values.extent().hasNull() ? values.guess() : null;
    long[] passes = filter == null ? null : filter.guess();
    return Parallel.mapRanges(
            groupOfRow.length,
            (from, to) -> {
              long[] dropped = new long[groups];
              for (int row = from; row < to; row++) {
                if (groupOfRow[row] >= 0) {
                  // Of TRUE, FALSE and NULL only the first is odd, which saves a branch.
                  int fails = passes == null ? 0 : (int) ~passes[row] & 1;
                  fails |= codes != null && codes[row] == Codes.NULL ? 1 : 0;
                  dropped[groupOfRow[row]] += fails;
                  groupOfRow[row] |= -fails;
                }
              }
              return dropped;
            })
        .stream()
        .reduce(Members::add)
        .orElseThrow();
  }
}
