package org.audb.core.internal.find;

import java.util.Arrays;

/** Rows from all over a table in which a pair spans something, to try estimates against. */
final class PairSample {
  private static final int MAX_ROWS = 2_000;
  private static final int HOPELESS = 100;
  private static final int ROWS_FOR_CONSTANT = 5;

  /**
   * How a column lies in the pair.
   *
   * @param ranges the rows in which the column's cell has bounds of its own
   * @param onEdge the rows inside in which it is one of the ends
   * @param offCentre its mean distance from the middle, in widths of the pair
   */
  record Fit(int inside, int outside, int ranges, int onEdge, double offCentre) {}

  private final int[] rows;
  private final double[] lows;
  private final double[] highs;
  private int swapped;
  private int abutting;

  PairSample(Magnitudes lower, Magnitudes upper) {
    int step = lower.size() / MAX_ROWS + 1;
    int[] taken = new int[MAX_ROWS];
    int count = 0;
    for (int start = 0; start < lower.size(); start += step) {
      // An offset that drifts does not fall in step with rows that repeat a pattern.
      for (int tried = 0; tried < step; tried++) {
        int row = start + (count + tried) % step;
        if (row < lower.size() && Math.abs(upper.greatest(row) - lower.least(row)) > 0) {
          taken[count++] = row;
          break;
        }
      }
    }
    this.rows = Arrays.copyOf(taken, count);
    this.lows = new double[count];
    this.highs = new double[count];
    Arrays.setAll(lows, at -> Math.min(lower.least(rows[at]), upper.least(rows[at])));
    Arrays.setAll(highs, at -> Math.max(lower.greatest(rows[at]), upper.greatest(rows[at])));
    for (int row : rows) {
      double gap = row + 1 < lower.size() ? lower.least(row + 1) - upper.greatest(row) : Double.NaN;
      abutting += gap == 0 || gap == 1 ? 1 : 0;
      swapped += lower.least(row) > upper.greatest(row) ? 1 : 0;
    }
  }

  int swapped() {
    return swapped;
  }

  /** Whether most rows start where the one before ends, as the classes of a histogram do. */
  boolean isTiling() {
    return abutting >= 3 && 3 * abutting >= 2 * rows.length;
  }

  /** Whether two columns say the same in the sampled rows. */
  boolean areAlike(Magnitudes one, Magnitudes other) {
    return Arrays.stream(rows)
        .allMatch(row -> Double.compare(one.least(row), other.least(row)) == 0);
  }

  int size() {
    return rows.length;
  }

  /** Whether every row has the same two ends, as the limits of a scale or a tolerance do. */
  boolean isConstant() {
    return rows.length >= ROWS_FOR_CONSTANT
        && Arrays.stream(lows).allMatch(low -> low == lows[0])
        && Arrays.stream(highs).allMatch(high -> high == highs[0]);
  }

  /**
   * Swapped ends count as if they were in order. Gives up once most rows, or most of the first, are
   * outside.
   */
  Fit fit(Magnitudes estimate) {
    int inside = 0;
    int outside = 0;
    int ranges = 0;
    int onEdge = 0;
    double offCentre = 0;
    for (int at = 0;
        at < rows.length && 2 * outside <= rows.length && outside < HOPELESS + 2 * inside;
        at++) {
      double least = estimate.least(rows[at]);
      double greatest = estimate.greatest(rows[at]);
      inside += greatest >= lows[at] && least <= highs[at] ? 1 : 0;
      outside += greatest < lows[at] || least > highs[at] ? 1 : 0;
      ranges += least < greatest ? 1 : 0;
      onEdge += least == lows[at] || greatest == highs[at] ? 1 : 0;
      double off = Math.abs((least - lows[at]) / (highs[at] - lows[at]) - 0.5);
      offCentre += Double.isFinite(off) ? off : 0;
    }
    return new Fit(inside, outside, ranges, onEdge, offCentre / Math.max(1, inside + outside));
  }

  /** Whether a margin says what the pair says, but for rounding, in most rows. */
  boolean agreesWith(Magnitudes margin) {
    int balance = 0;
    for (int at = 0; at < rows.length; at++) {
      double width = highs[at] - lows[at];
      double difference = Math.abs(2 * margin.greatest(rows[at]) - width);
      balance += difference <= width / 10 ? 1 : difference > width / 10 ? -1 : 0;
    }
    return balance >= 0;
  }
}
