package org.audb.core.internal.aggregate;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.overlap.BoxTree;
import org.audb.core.internal.overlap.Spans;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortedRows;
import org.audb.core.internal.value.Codes;

/**
 * Stands for the groups at keys that are no row's guess. There is one entry for each distinct range
 * of keys in which such a key is left.
 *
 * @param valuesLeft how many such keys each range holds; {@link Long#MAX_VALUE} if countless
 * @param rows the rows whose keys are uncertain, in the order of their ranges
 * @param rangeOfRow the range of each of those rows, or {@link Membership#NONE}
 */
record RangeGroups(List<Column> keys, long[] valuesLeft, int[] rows, int[] rangeOfRow) {
  static final RangeGroups NONE = new RangeGroups(List.of(), new long[0], new int[0], new int[0]);

  /** The ranges of the given rows, less the keys that have groups of their own. */
  static RangeGroups of(List<Column> keys, int[] uncertainRows, List<Column> taken, Budget budget) {
    List<Column> all = Gather.columns(keys, uncertainRows);
    if (all.size() == 1 && taken.get(0).canHoldNull()) {
      all = List.of(withoutNull(all.get(0)));
    }
    List<long[]> sortKeys = new ArrayList<>();
    all.forEach(column -> sortKeys.addAll(column.boundKeys()));
    SortedRows sorted = SortedRows.of(sortKeys, uncertainRows.length, budget);
    List<Column> ranges = Gather.columns(all, sorted.firstRows());
    long[] left = valuesLeft(ranges, taken, budget);
    int[] kept = IntList.where(left.length, range -> left[range] > 0);
    int[] renumbered = new int[left.length];
    Arrays.fill(renumbered, Membership.NONE);
    for (int range = 0; range < kept.length; range++) {
      renumbered[kept[range]] = range;
    }
    return new RangeGroups(
        Gather.columns(ranges, kept),
        Gather.codes(left, kept),
        Gather.ints(uncertainRows, sorted.order()),
        Gather.ints(renumbered, Gather.ints(sorted.groupOfRow(), sorted.order())));
  }

  int size() {
    return valuesLeft.length;
  }

  /** For each range, the sum over the rows that have just that range. */
  long[] sum(IntToLongFunction ofRow) {
    return Membership.of(size(), rangeOfRow).sum(Arrays.stream(rows).mapToLong(ofRow).toArray());
  }

  /** How many values lie between two bounds; {@link Long#MAX_VALUE} if they cannot be counted. */
  static long valuesBetween(Column column, long lb, long ub) {
    if (lb == ub) {
      return 1;
    }
    boolean countable = column.coding().isDiscrete() && Codes.isValue(lb) && Codes.isValue(ub);
    return countable ? ub - lb + 1 : Long.MAX_VALUE;
  }

  private static long[] valuesLeft(List<Column> ranges, List<Column> taken, Budget budget) {
    long[] left = new long[ranges.get(0).size()];
    Arrays.fill(left, 1);
    for (Column column : ranges) {
      for (int range = 0; range < left.length; range++) {
        long values = valuesBetween(column, column.lb()[range], column.ub()[range]);
        left[range] =
            LongMath.saturatedMultiply(
                left[range], LongMath.saturatedAdd(values, column.isMaybeNull(range) ? 1 : 0));
      }
    }
    if (Arrays.stream(left).anyMatch(values -> values < Long.MAX_VALUE)) {
      BoxTree tree = tree(taken, ranges, budget);
      for (int range = 0; range < left.length; range++) {
        budget.poll(range);
        left[range] -= left[range] < Long.MAX_VALUE ? tree.count(range) : 0;
      }
    }
    return left;
  }

  /** Indexes all rows of some key columns, to be searched by the rows of others. */
  static BoxTree tree(List<Column> keys, List<Column> probes, Budget budget) {
    return new BoxTree(
        keys.stream().map(Spans::of).toList(),
        IntList.where(keys.get(0).size(), row -> true),
        probes.stream().map(Spans::of).toList(),
        budget);
  }

  /** A row keeps its flag only if it has no value that could be its guess. */
  private static Column withoutNull(Column column) {
    long[] guess = column.guess().clone();
    boolean[] maybeNull = new boolean[guess.length];
    for (int row = 0; row < guess.length; row++) {
      if (guess[row] == Codes.NULL) {
        long bound = Codes.isValue(column.lb()[row]) ? column.lb()[row] : column.ub()[row];
        maybeNull[row] = !Codes.isValue(bound);
        guess[row] = maybeNull[row] ? Codes.NULL : bound;
      }
    }
    return Column.of(column.coding(), column.lb(), guess, column.ub(), maybeNull);
  }
}
