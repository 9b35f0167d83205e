package org.audb.core.internal.sort;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Copies;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/** ORDER BY, LIMIT and OFFSET: a row for each copy, with the tightest bounds on its position. */
public final class AuSort {
  /** Top-k pays while it keeps no more than about one row in this many. */
  private static final int TOP_K_SHARE = 32;

  private static final Coding POSITIONS = Coding.of(ValueType.BIGINT);

  private AuSort() {}

  /** Rows come by their guessed keys, or with no keys in the order in which they arrive. */
  public static AuRelation sort(
      AuRelation input, List<SortKey> keys, PositionSlice slice, Budget budget) {
    checkTotal(input.multiplicities());
    return sortAll(
        keys.isEmpty() ? input : TopKScreen.apply(input, keys.get(0), slice.end()),
        keys,
        slice,
        budget);
  }

  static AuRelation sortAll(
      AuRelation input, List<SortKey> keys, PositionSlice slice, Budget budget) {
    Multiplicities counts = input.multiplicities();
    RowOrder order = keys.isEmpty() ? RowOrder.ofArrival(input) : RowOrder.of(input, keys);
    Positions positions = positions(order, counts, slice, budget);
    AuRelation bare = new AuRelation(input.columns(), counts);
    AuRelation sorted;
    if (counts.isOnes() && slice.equals(PositionSlice.ALL)) {
      budget.admit("Sorting", input.size(), input.arrayCount() + 3);
      sorted = place(bare, positions, counts);
    } else {
      sorted = cut(bare, positions, slice, budget);
      if (!keys.isEmpty() && slice.end() < Long.MAX_VALUE) {
        int[] reaching =
            IntList.where(positions.rows().length, place -> positions.lb()[place] <= slice.end());
        sorted =
            TopKValues.narrow(
                bare,
                Gather.ints(positions.rows(), reaching),
                keys.get(0),
                slice.end(),
                sorted,
                budget);
      }
    }
    if (keys.isEmpty() && input.position() == null) {
      return new AuRelation(sorted.columns(), sorted.multiplicities());
    }
    return sorted;
  }

  private static Positions positions(
      RowOrder order, Multiplicities counts, PositionSlice slice, Budget budget) {
    int size = slice.end() == slice.offset() ? 0 : counts.size();
    if (order.keys().isEmpty()) {
      long certain = 0;
      int reached = 0;
      while (reached < size && certain < slice.end()) {
        certain += counts.lb(reached++);
      }
      size = reached;
    } else if (size > 0 && slice.end() <= Math.max(TOP_K_SHARE, size / TOP_K_SHARE)) {
      return TopKPositions.positions(order, counts, slice.end(), budget);
    }
    int[] rows = IntStream.range(0, size).toArray();
    return Positions.sweep(Endpoints.of(order, size, null, true, budget), rows, counts, null);
  }

  /** Makes the copies that can fall in the slice. Those that can also miss it become optional. */
  private static AuRelation cut(
      AuRelation input, Positions first, PositionSlice slice, Budget budget) {
    Multiplicities counts = input.multiplicities();
    int[] places =
        Copies.repeat(
            first.rows().length,
            place -> {
              long reaching = slice.end() - first.lb()[place] + 1;
              long end = Math.min(counts.ub(first.rows()[place]), reaching);
              return Math.max(0, end - firstCopy(first, place, slice));
            },
            input.arrayCount() + 6,
            budget);
    int size = places.length;
    Positions copies =
        new Positions(
            Gather.ints(first.rows(), places), new long[size], new long[size], new long[size]);
    long[] lb = new long[size];
    long[] sg = new long[size];
    long[] ub = new long[size];
    Arrays.fill(ub, 1);
    long copy = 0;
    for (int index = 0; index < size; index++) {
      int place = places[index];
      int row = copies.rows()[index];
      copy = index > 0 && places[index - 1] == place ? copy + 1 : firstCopy(first, place, slice);
      copies.lb()[index] = first.lb()[place] + copy;
      copies.guess()[index] = first.guess()[place] + copy;
      copies.ub()[index] = first.ub()[place] + copy;
      boolean inside = slice.holds(copies.lb()[index]) && slice.holds(copies.ub()[index]);
      lb[index] = copy < counts.lb(row) && inside ? 1 : 0;
      sg[index] = copy < counts.sg(row) && slice.holds(copies.guess()[index]) ? 1 : 0;
    }
    return place(input, copies, Multiplicities.of(lb, sg, ub));
  }

  /** The first copy of a row that can come after the offset. */
  private static long firstCopy(Positions first, int place, PositionSlice slice) {
    return Math.max(0, slice.offset() - first.ub()[place] + 1);
  }

  private static AuRelation place(AuRelation input, Positions positions, Multiplicities counts) {
    return new AuRelation(
        Gather.columns(input.columns(), positions.rows()),
        counts,
        Column.of(POSITIONS, positions.lb(), positions.guess(), positions.ub(), null));
  }

  private static void checkTotal(Multiplicities counts) {
    long left = Codes.MAX_DIRECT - 1;
    for (int row = 0; row < counts.size() && !counts.isAtMostOnes(); row++) {
      if (counts.ub(row) > left) {
        throw new AuException(
            Category.OVERFLOW, "Overflow: the rows have too many copies to give them positions");
      }
      left -= counts.ub(row);
    }
  }
}
