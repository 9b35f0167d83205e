package org.audb.core.internal.expression;

import com.google.common.collect.BoundType;
import com.google.common.collect.Lists;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueOrder;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Whether a value lies in a constant set of ranges, as for IN and BETWEEN. Unlike a chain of ORs,
 * it sees that an integer from 1 to 3 is certainly in (1, 2, 3).
 */
public final class InSet {
  private static final BigDecimal BEYOND_DIRECT = BigDecimal.valueOf(Codes.MAX_DIRECT + 1);

  /** An end of a range: a double or decimal for a number, date or time, else the value itself. */
  public record Member(Object value) implements Comparable<Member> {
    @Override
    public int compareTo(Member other) {
      return ValueOrder.compare(value, other.value);
    }
  }

  /** Ranges of codes, ascending, with both ends included. */
  private record CodeRanges(long[] starts, long[] ends) {
    boolean overlaps(long lb, long ub) {
      int low = 0;
      int high = ends.length;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (ends[middle] < lb) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low < ends.length && starts[low] <= ub;
    }

    /** Replaces the codes of points by their results, with no branch that depends on a value. */
    void test(long[] codes, int size, int spread, long ifNull) {
      for (int row = 0; row < size; row++) {
        if (Codes.isValue(codes[row])) {
          codes[row] = ends.length == 0 ? Codes.FALSE : holds(codes[row] * spread);
        } else if (codes[row] == Codes.NULL) {
          codes[row] = ifNull;
        }
      }
    }

    private long holds(long code) {
      int low = 0;
      for (int left = ends.length; left > 1; left -= left >> 1) {
        low += Codes.oneIfBelow(ends[low + (left >> 1) - 1], code) * (left >> 1);
      }
      return 1 ^ (Codes.oneIfBelow(code, starts[low]) | Codes.oneIfBelow(ends[low], code));
    }
  }

  private InSet() {}

  /**
   * The test for one set.
   *
   * @param ifNull the result for NULL
   */
  public static Term of(Term operand, RangeSet<Member> set, @Nullable Boolean ifNull) {
    Set<Range<Member>> members = set.asRanges();
    Set<Range<Member>> others = set.complement().asRanges();
    long nullCode = ifNull == null ? Codes.NULL : Truths.code(ifNull);
    int nullOutcome = ifNull == null ? Truths.UNKNOWN : Truths.of(!ifNull, ifNull, false);
    Term general =
        rows -> {
          Column column = operand.evaluate(rows);
          Column value = column.coding().isDirect() ? column : CommonOrder.spread(column);
          CodeRanges inside = encode(members, column.coding());
          long[] guess = new long[value.size()];
          for (int row = 0; row < guess.length; row++) {
            long code = value.guess()[row];
            guess[row] = code == Codes.NULL ? nullCode : Truths.code(inside.overlaps(code, code));
          }
          if (value.isCertain()) {
            return Column.certain(Truths.CODING, guess);
          }
          CodeRanges outside = encode(others, column.coding());
          byte[] outcomes = new byte[guess.length];
          for (int row = 0; row < guess.length; row++) {
            long lb = value.lb()[row];
            long ub = value.ub()[row];
            int ofValues = Truths.of(outside.overlaps(lb, ub), inside.overlaps(lb, ub), false);
            outcomes[row] = (byte) (ofValues | (value.canBeNull(row) ? nullOutcome : 0));
          }
          return Truths.toColumn(guess, outcomes);
        };
    return KernelTerm.of(
        general,
        List.of(operand),
        kernels -> {
          Kernel value = kernels.get(0);
          CodeRanges inside = encode(members, value.coding());
          int spread = value.coding().isDirect() ? 1 : 2;
          return value.then(
              Truths.CODING, (codes, size) -> inside.test(codes, size, spread, nullCode));
        });
  }

  private static CodeRanges encode(Set<Range<Member>> ranges, Coding coding) {
    long[] starts = new long[ranges.size()];
    long[] ends = new long[ranges.size()];
    int count = 0;
    for (Range<Member> range : ranges) {
      starts[count] =
          range.hasLowerBound()
              ? inward(coding, range.lowerEndpoint().value(), range.lowerBoundType(), 1)
              : Codes.NO_LOWER;
      ends[count] =
          range.hasUpperBound()
              ? inward(coding, range.upperEndpoint().value(), range.upperBoundType(), -1)
              : Codes.NO_UPPER;
      count += starts[count] <= ends[count] ? 1 : 0;
    }
    return new CodeRanges(Arrays.copyOf(starts, count), Arrays.copyOf(ends, count));
  }

  /** The first code inside a range, going from one of its ends in the given direction. */
  private static long inward(Coding coding, Object end, BoundType bound, int direction) {
    int step = bound == BoundType.OPEN ? direction : 0;
    ValueType type = coding.type();
    if (type.equals(ValueType.DOUBLE)) {
      return Codes.ofDouble(Numbers.real(end)) + step;
    }
    if (!coding.isDirect()) {
      List<Object> dictionary = coding.dictionary();
      long place =
          type.isExactNumber()
              ? CommonOrder.place(Lists.transform(dictionary, Numbers::decimal), exact(end))
              : CommonOrder.place(dictionary, end);
      return place % 2 == 0 ? place + step : place;
    }
    BigDecimal scaled = exact(end).movePointRight(type.scale());
    if (scaled.abs().compareTo(BEYOND_DIRECT) > 0) {
      // Only a missing bound reaches this far, so one code can stand for all such values.
      return scaled.signum() * (BEYOND_DIRECT.longValue() + 1);
    }
    BigDecimal code = scaled.setScale(0, direction > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR);
    return code.longValue() + (code.compareTo(scaled) == 0 ? step : 0);
  }

  private static BigDecimal exact(Object end) {
    return end instanceof Boolean truth
        ? BigDecimal.valueOf(Truths.code(truth))
        : Numbers.decimal(end);
  }
}
