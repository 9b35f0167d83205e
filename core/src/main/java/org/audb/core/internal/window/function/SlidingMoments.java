package org.audb.core.internal.window.function;

import static org.audb.core.internal.wide.NearestDouble.error;

import java.util.Arrays;

/**
 * The sum of squared deviations of a run of values that slides forward, in constant time a step.
 *
 * <p>A run is split at a <em>pivot</em>. The sums from each earlier value up to the pivot are
 * stored, and those from the pivot on are kept running; once the run starts past the pivot, its end
 * becomes the new one. So nothing is ever subtracted, and a huge value leaves no trace.
 *
 * <p>Invariant: sums are of the distances from the value just before the pivot, which is in the
 * run. That limits cancellation to the run's length. Each sum is kept in two doubles, which absorb
 * it, and equal values give exactly zero.
 *
 * <p>Example: the run 7, 9, 8 is measured from 8. The distances sum to 0 and their squares to 2.
 */
final class SlidingMoments {
  // The parts of one set of sums. Each low part holds the rounding errors of the high one before
  // it.
  private static final int SUM = 0;
  private static final int SQUARES = 2;
  private static final int RADII = 4;
  private static final int PARTS = 5;

  private final Measurements values;
  private final double[] running = new double[PARTS];
  private final double[] total = new double[PARTS];

  /** Indexed by the distance back from the pivot, and part. */
  private double[] stored = new double[16 * PARTS];

  private int first;
  private int pivot;
  private int end;
  private int count;
  private double squaresLow;

  SlidingMoments(Measurements values) {
    this.values = values;
  }

  /** Moves to the values from one index up to, but not including, a greater one. */
  void moveTo(int from, int to) {
    if (from >= pivot || from < first || to < end) {
      restart(from, to);
    }
    for (; end < to; end++) {
      add(end, running, 0, running, 0);
    }
    int at = PARTS * (pivot - from);
    count = to - from;
    put(total, SUM, stored[at + SUM], running[SUM], stored[at + SUM + 1] + running[SUM + 1]);
    double low = stored[at + SQUARES + 1] + running[SQUARES + 1];
    put(total, SQUARES, stored[at + SQUARES], running[SQUARES], low);
    total[RADII] = stored[at + RADII] + running[RADII];
  }

  /** The sum of the squared radii of the values' ranges. */
  double radii() {
    return total[RADII];
  }

  /** How far the mean lies above a value. */
  double meanAbove(int index) {
    return (values.high[pivot - 1] - values.high[index])
        + (values.low[pivot - 1] - values.low[index])
        + (total[SUM] + total[SUM + 1]) / count;
  }

  /** The sum of squared deviations from the mean, divided by a number, and rounded about once. */
  double squaresOver(double divisor) {
    double high = squares();
    double quotient = high / divisor;
    return Math.max(0, quotient + (Math.fma(-quotient, divisor, high) + squaresLow) / divisor);
  }

  private double squares() {
    double sum = total[SUM];
    double mean = sum / count;
    double meanLow = (Math.fma(-mean, count, sum) + total[SUM + 1]) / count;
    double product = sum * mean;
    double productLow = Math.fma(sum, mean, -product) + sum * meanLow + total[SUM + 1] * mean;
    double high = total[SQUARES] - product;
    squaresLow = error(total[SQUARES], -product, high) + total[SQUARES + 1] - productLow;
    return high;
  }

  private void restart(int from, int to) {
    first = from;
    pivot = to;
    end = to;
    Arrays.fill(running, 0);
    int needed = Math.multiplyExact(PARTS, to - from + 1);
    stored = stored.length < needed ? new double[Math.max(needed, needed + needed / 2)] : stored;
    for (int at = 0, index = to - 1; index >= from; index--, at += PARTS) {
      add(index, stored, at, stored, at + PARTS);
    }
  }

  private void add(int index, double[] source, int from, double[] target, int to) {
    double origin = values.high[pivot - 1];
    double rough = values.high[index] - origin;
    double rest =
        error(values.high[index], -origin, rough) + (values.low[index] - values.low[pivot - 1]);
    double distance = rough + rest;
    double low = error(rough, rest, distance);
    double square = distance * distance;
    double squareLow = Math.fma(distance, distance, -square) + 2 * distance * low;
    put(target, to + SUM, source[from + SUM], distance, source[from + SUM + 1] + low);
    put(
        target,
        to + SQUARES,
        source[from + SQUARES],
        square,
        source[from + SQUARES + 1] + squareLow);
    target[to + RADII] = source[from + RADII] + values.radius[index] * values.radius[index];
  }

  private static void put(double[] target, int at, double one, double other, double low) {
    target[at] = one + other;
    target[at + 1] = low + error(one, other, target[at]);
  }
}
