package org.audb.core.internal.join;

import java.util.Arrays;
import org.audb.core.internal.join.JoinKey.Comparison;
import org.audb.core.internal.join.JoinKey.Nulls;
import org.audb.core.internal.overlap.Spans;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;

/**
 * Turns one side of a comparison into intervals that overlap the other side's exactly where the
 * comparison holds. For {@code a <= b} they are {@code [a, TOP]} and {@code [BOTTOM, b]}.
 *
 * <p>A row for which it cannot hold gets a point outside {@code BOTTOM..TOP}, a different one on
 * each side. Only a NULL that matches everything reaches that far.
 */
final class KeySpans {
  private static final long LEFT_MISFIT = Codes.NO_LOWER;
  private static final long BOTTOM = Codes.NO_LOWER + 1;
  private static final long TOP = Codes.NO_UPPER - 1;
  private static final long RIGHT_MISFIT = Codes.NO_UPPER;

  private final Nulls nulls;
  private final boolean certainly;
  private final boolean equality;
  private final boolean smallerSide;
  private final int gap;
  private final long misfit;
  private final long[] low;
  private final long[] high;

  private KeySpans(JoinKey key, boolean left, Truth truth, int size) {
    Comparison comparison = key.comparison();
    nulls = key.nulls();
    certainly = truth == Truth.CERTAIN;
    equality = comparison == Comparison.EQUAL;
    smallerSide = left == (comparison == Comparison.LESS || comparison == Comparison.LESS_OR_EQUAL);
    gap = comparison == Comparison.LESS || comparison == Comparison.GREATER ? 1 : 0;
    misfit = left ? LEFT_MISFIT : RIGHT_MISFIT;
    low = new long[size];
    high = new long[size];
  }

  static Spans of(JoinKey key, Column values, boolean left, Truth truth) {
    Column column = truth == Truth.GUESSED ? values.guesses() : values;
    if (key.comparison() == Comparison.EQUAL && column.isCertain() && !column.canHoldNull()) {
      return Spans.of(column);
    }
    KeySpans spans = new KeySpans(key, left, truth, column.size());
    for (int row = 0; row < column.size(); row++) {
      spans.add(column, row);
    }
    boolean flagged = key.nulls() == Nulls.MATCH_NULL && truth == Truth.POSSIBLE;
    return new Spans(
        spans.low,
        Arrays.equals(spans.low, spans.high) ? spans.low : spans.high,
        flagged ? column.maybeNull() : null);
  }

  private void add(Column column, int row) {
    long lb = column.lb()[row];
    long ub = column.ub()[row];
    boolean maybeNull = column.isMaybeNull(row);
    if (nulls == Nulls.MATCH_ALL && (lb == Codes.NULL || (maybeNull && !certainly))) {
      set(row, Codes.NULL, RIGHT_MISFIT);
    } else if (lb == Codes.NULL) {
      long point = nulls == Nulls.MATCH_NULL ? Codes.NULL : misfit;
      set(row, point, point);
    } else if (certainly && ((maybeNull && nulls != Nulls.MATCH_ALL) || !isFirm(lb, ub))) {
      set(row, misfit, misfit);
    } else if (equality) {
      set(row, Math.max(lb, BOTTOM), Math.min(ub, TOP));
    } else if (smallerSide) {
      set(row, Math.max(certainly ? ub : lb, BOTTOM) + gap, TOP);
    } else {
      set(row, BOTTOM, Math.min(certainly ? lb : ub, TOP));
    }
  }

  /** Whether some value on the other side makes the comparison hold for the whole range. */
  private boolean isFirm(long lb, long ub) {
    return equality ? lb == ub : Codes.isValue(smallerSide ? ub : lb);
  }

  private void set(int row, long from, long to) {
    low[row] = from;
    high[row] = to;
  }
}
