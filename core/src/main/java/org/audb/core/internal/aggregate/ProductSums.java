package org.audb.core.internal.aggregate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.CodeExtent;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.RangeRows;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * SUM and AVG of a product of exact numbers that is too long for direct codes. A column of such
 * products needs a sorted dictionary, which costs many times what adding them up does. So the sure
 * rows are added up here, and one row of each group carries their sum.
 */
public final class ProductSums {
  private static final int DIGIT_BITS = 32;
  private static final int DIGITS = 4;
  private static final long DIGIT_MASK = (1L << DIGIT_BITS) - 1;

  // What follows the digits in the tally of a group.
  private static final int GIVING = DIGITS;
  private static final int IDLE = DIGITS + 1;
  private static final int CARRIER = DIGITS + 2;
  private static final int TALLY = DIGITS + 3;

  private ProductSums() {}

  /**
   * The result of a call without DISTINCT or FILTER; null where the plain way serves better.
   *
   * @param products multiplies the two factors in the given rows
   */
  public static @Nullable Column of(
      Grouping grouping,
      Aggregator.Function function,
      ValueType type,
      List<Column> factors,
      Function<int[], Column> products,
      Budget budget) {
    RowCensus census = grouping.census();
    int size = factors.get(0).size();
    if (census == null
        || size < Column.MANY_ROWS
        || grouping.size() > size / 16
        || !areLong(factors)) {
      return null;
    }
    int[] doubtful = census.doubtfulIn(factors);
    if (doubtful.length > size / 2) {
      return null;
    }
    int[] slots = census.homes().clone();
    for (int row : doubtful) {
      slots[row] = Membership.NONE;
    }
    List<long[]> parts =
        Parallel.mapRanges(size, (from, to) -> tally(factors, slots, grouping.size(), from, to));
    long[] tallies = parts.stream().reduce(ProductSums::merge).orElseThrow();
    int[] carriers =
        Arrays.stream(field(tallies, CARRIER))
            .filter(row -> row > 0)
            .mapToInt(row -> (int) row - 1)
            .sorted()
            .toArray();
    Column rest = products.apply(doubtful);
    ColumnBuilder sums = new ColumnBuilder(rest.type());
    for (int row : carriers) {
      BigInteger sum = sum(tallies, slots[row]);
      if (!rest.type().holds(sum)) {
        return null;
      }
      sums.addCertain(new BigDecimal(sum, rest.type().scale()));
    }
    int[] rows = RangeRows.union(doubtful, carriers);
    int[] sources = new int[rows.length];
    for (int place = 0, carried = 0; place < rows.length; place++) {
      sources[place] =
          slots[rows[place]] == Membership.NONE ? place - carried : doubtful.length + carried++;
    }
    Column values = Columns.concat(rest.type(), List.of(rest, sums.build())).gather(sources);
    long[] uncarried =
        Arrays.stream(field(tallies, GIVING)).map(count -> Math.max(0, count - 1)).toArray();
    Aggregator call =
        new Aggregator(function, List.of(values), false, null, type, Aggregator.Percentile.MEDIAN);
    return Aggregation.of(
        grouping.only(rows),
        call,
        SettledRows.ofZeros(values, uncarried, field(tallies, IDLE)),
        budget);
  }

  private static boolean areLong(List<Column> factors) {
    double greatest = 1;
    for (Column factor : factors) {
      CodeExtent extent = factor.extent();
      if (!factor.coding().isDirect() || extent.width() == 0) {
        return false;
      }
      greatest *= (double) Math.max(-extent.least(), extent.greatest());
    }
    return greatest > (double) Codes.MAX_DIRECT;
  }

  private static long[] tally(List<Column> factors, int[] slots, int groups, int from, int to) {
    long[] lefts = factors.get(0).guess();
    long[] rights = factors.get(1).guess();
    long[] tallies = new long[TALLY * groups];
    for (int row = from; row < to; row++) {
      int at = TALLY * slots[row];
      if (at >= 0 && (lefts[row] == Codes.NULL || rights[row] == Codes.NULL)) {
        tallies[at + IDLE]++;
      } else if (at >= 0) {
        long low = lefts[row] * rights[row];
        long high = Math.multiplyHigh(lefts[row], rights[row]);
        tallies[at] += low & DIGIT_MASK;
        tallies[at + 1] += low >>> DIGIT_BITS;
        tallies[at + 2] += high & DIGIT_MASK;
        tallies[at + 3] += high >> DIGIT_BITS;
        tallies[at + GIVING]++;
        tallies[at + CARRIER] = row + 1L;
      }
    }
    return tallies;
  }

  private static long[] merge(long[] tallies, long[] more) {
    Arrays.setAll(
        tallies,
        at -> at % TALLY == CARRIER ? Math.max(tallies[at], more[at]) : tallies[at] + more[at]);
    return tallies;
  }

  private static long[] field(long[] tallies, int field) {
    return IntStream.range(0, tallies.length / TALLY)
        .mapToLong(group -> tallies[TALLY * group + field])
        .toArray();
  }

  private static BigInteger sum(long[] tallies, int group) {
    BigInteger sum = BigInteger.ZERO;
    for (int digit = DIGITS - 1; digit >= 0; digit--) {
      sum = sum.shiftLeft(DIGIT_BITS).add(BigInteger.valueOf(tallies[TALLY * group + digit]));
    }
    return sum;
  }
}
