package org.audb.cli.internal.plot;

import java.util.List;
import org.jfree.data.Range;

/** A value on an axis. A missing bound is infinite, and what is NULL is NaN. */
record Span(double lower, double guess, double upper) {
  /** The span that covers them all, with the mean of their guesses. */
  static Span merge(List<Span> spans) {
    double lower = Double.NaN;
    double upper = Double.NaN;
    double mean = 0;
    int guesses = 0;
    for (Span span : spans) {
      lower = Double.isNaN(lower) || span.lower < lower ? span.lower : lower;
      upper = Double.isNaN(upper) || span.upper > upper ? span.upper : upper;
      if (Double.isFinite(span.guess)) {
        mean += (span.guess - mean) / ++guesses;
      }
    }
    return new Span(lower, guesses == 0 ? Double.NaN : mean, upper);
  }

  boolean isNull() {
    return Double.isNaN(lower) || Double.isNaN(upper);
  }

  boolean isUnbounded() {
    return Double.isInfinite(lower) || Double.isInfinite(upper);
  }

  Span withoutGuess() {
    return new Span(lower, Double.NaN, upper);
  }

  /** The part that is in sight. */
  Span within(Range range) {
    return new Span(clamp(lower, range), clamp(guess, range), clamp(upper, range));
  }

  private static double clamp(double place, Range range) {
    return Math.max(range.getLowerBound(), Math.min(range.getUpperBound(), place));
  }
}
