package org.audb.core.internal.overlap;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/**
 * One dimension of a set of boxes: for each row, a closed interval of codes. {@link Codes#NULL} is
 * a code like any other here.
 *
 * @param alsoNull the rows that hold NULL besides their interval; null if there are none
 */
public record Spans(long[] low, long[] high, boolean @Nullable [] alsoNull) {

  /** The values that each row of the column can take. */
  public static Spans of(Column column) {
    return new Spans(column.lb(), column.ub(), column.maybeNull());
  }

  /** Whether two boxes share a point. */
  public static boolean overlap(List<Spans> boxes, int row, List<Spans> others, int other) {
    for (int dimension = 0; dimension < boxes.size(); dimension++) {
      if (!boxes.get(dimension).overlaps(row, others.get(dimension), other)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a box is a single point. */
  public static boolean isPoint(List<Spans> boxes, int row) {
    for (int dimension = 0; dimension < boxes.size(); dimension++) {
      Spans spans = boxes.get(dimension);
      if (spans.low[row] != spans.high[row] || (spans.alsoNull != null && spans.alsoNull[row])) {
        return false;
      }
    }
    return true;
  }

  /** Whether the rows are stored as points. */
  public boolean isPoints() {
    return low == high && alsoNull == null;
  }

  boolean holdsNull(int row) {
    return low[row] == Codes.NULL || (alsoNull != null && alsoNull[row]);
  }

  boolean overlaps(int row, Spans others, int other) {
    return (low[row] <= others.high[other] && others.low[other] <= high[row])
        || (holdsNull(row) && others.holdsNull(other));
  }

  public Spans gather(int[] rows) {
    long[] lows = Gather.codes(low, rows);
    return new Spans(
        lows, low == high ? lows : Gather.codes(high, rows), Gather.flags(alsoNull, rows));
  }
}
