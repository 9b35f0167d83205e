package org.audb.core.internal.window.function;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.wide.Int128;
import org.audb.core.internal.wide.NearestDouble;

/**
 * The values of a column that are not NULL, each as the middle and the radius of its range. An
 * exact number leaves out its point, and what a double cannot hold of it is its low part.
 */
final class Measurements {
  final double[] high;
  final double[] low;
  final double[] radius;

  /** Indexed by row: how many values come before it. */
  final int[] before;

  /** Indexed by value: how many before it are infinite or NaN, and how many are ranges. */
  final int[] infiniteBefore;

  final int[] rangesBefore;

  /** What one stands for. */
  final double one;

  /** A range that is not finite, or may be NULL, gets an infinite radius. */
  Measurements(Column column) {
    int size = column.size();
    high = new double[size];
    low = new double[size];
    radius = new double[size];
    before = new int[size + 1];
    infiniteBefore = new int[size + 1];
    rangesBefore = new int[size + 1];
    one = Math.pow(10, column.type().scale());
    int count = 0;
    for (int row = 0; row < size; row++) {
      if (!column.isAlwaysNull(row)) {
        measure(column, row, count++);
      }
      before[row + 1] = count;
    }
  }

  private void measure(Column column, int row, int index) {
    Coding coding = column.coding();
    long code = column.lb()[row];
    boolean point = column.isPoint(row);
    double lower = unscaled(coding, code);
    infiniteBefore[index + 1] = infiniteBefore[index] + (point && !Double.isFinite(lower) ? 1 : 0);
    rangesBefore[index + 1] = rangesBefore[index] + (point ? 0 : 1);
    if (!point) {
      double upper = unscaled(coding, column.ub()[row]);
      boolean usable = Double.isFinite(upper - lower) && !column.isMaybeNull(row);
      double rounding = 2 * Math.ulp(Math.max(-lower, upper));
      high[index] = usable ? lower / 2 + upper / 2 : 0;
      radius[index] = usable ? (upper - lower) / 2 + rounding : Double.POSITIVE_INFINITY;
    } else if (Double.isFinite(lower)) {
      high[index] = lower;
      if (coding.isDiscrete()) {
        low[index] = (double) (code - (long) lower);
      } else if (!coding.isDirect()) {
        low[index] = NearestDouble.rest(coding.unscaled(code, new Int128()), lower);
      }
    }
  }

  private static double unscaled(Coding coding, long code) {
    if (!Codes.isValue(code) || coding.type().kind() == ValueType.Kind.DOUBLE) {
      return Codes.toDouble(code);
    }
    if (coding.isDirect()) {
      return (double) code;
    }
    Int128 whole = coding.unscaled(code, new Int128());
    return NearestDouble.of(whole.high(), whole.low(), 0, 1);
  }
}
