package org.audb.core.internal.sum;

import org.audb.core.internal.relation.CodeExtent;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.FewRanges;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;

/** What one look at a numeric column tells of the size of its numbers. */
final class NumberSizes {
  private static final long MAX_FINITE = Codes.ofDouble(Double.MAX_VALUE);

  /** No finite number's code is farther from zero. For exact numbers, only its top bit counts. */
  long largest;

  /** Of doubles: the least power of two of any bit that is set. */
  int lowestBit = Integer.MAX_VALUE;

  boolean hasMissingBound;
  boolean hasInfinity;

  private NumberSizes() {}

  static NumberSizes of(Column column) {
    NumberSizes all = new NumberSizes();
    boolean floating = column.type().kind() == ValueType.Kind.DOUBLE;
    FewRanges few = column.size() < Column.MANY_ROWS ? null : column.fewRanges();
    if (few != null) {
      all.absorb(of(few.values()));
    }
    CodeExtent extent = few == null || floating ? null : column.extent();
    if (extent != null) {
      all.scan(
          extent.width() == 0 ? new long[2] : new long[] {extent.least(), extent.greatest()},
          false,
          0,
          2);
      return all;
    }
    Parallel.forRanges(
        column.size(),
        (from, to) -> {
          NumberSizes part = new NumberSizes();
          part.scan(column.guess(), floating, from, to);
          if (few == null && column.lb() != column.guess()) {
            part.scan(column.lb(), floating, from, to);
          }
          if (few == null && column.ub() != column.guess()) {
            part.scan(column.ub(), floating, from, to);
          }
          all.absorb(part);
        });
    return all;
  }

  private void scan(long[] codes, boolean floating, int from, int to) {
    long most = largest;
    int lowest = lowestBit;
    long limit = floating ? MAX_FINITE : Codes.NO_UPPER - 1;
    for (int row = from; row < to; row++) {
      long code = codes[row];
      long size = Math.abs(code);
      if (size > limit) {
        hasMissingBound |= size == Codes.NO_UPPER;
        hasInfinity |= size != Codes.NO_UPPER;
      } else if (size > 0) {
        most = Math.max(most, size);
        lowest = floating ? Math.min(lowest, DoubleDigits.lowestBit(size)) : lowest;
      }
    }
    largest = most;
    lowestBit = lowest;
  }

  private synchronized void absorb(NumberSizes part) {
    largest = Math.max(largest, part.largest);
    lowestBit = Math.min(lowestBit, part.lowestBit);
    hasMissingBound |= part.hasMissingBound;
    hasInfinity |= part.hasInfinity;
  }
}
