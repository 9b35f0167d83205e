package org.audb.core.internal.window.frame;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.sort.OrderKey;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType.Kind;
import org.audb.core.internal.window.frame.Frame.Bound;
import org.audb.core.internal.window.line.Line;

/** Cuts where the one sort key is an offset away from each member's. A NULL key has only peers. */
final class RangeCuts {
  private final Line line;
  private final boolean isEnd;
  private final boolean descending;
  private final KeyShift shift;
  private final long[] codes;

  private RangeCuts(Line line, Bound bound, boolean isEnd) {
    this.line = line;
    this.isEnd = isEnd;
    OrderKey key = line.order().keys().get(0);
    descending = key.isDescending();
    shift =
        new KeyShift(
            key.column().coding(),
            descending ? bound.offset().negate() : bound.offset(),
            bound.months(),
            isEnd == descending);
    codes = new long[line.ranks()];
    Parallel.forRanges(
        codes.length,
        (from, to) -> {
          for (int rank = from; rank < to; rank++) {
            codes[rank] = line.leadingCode(rank);
          }
        });
  }

  static Cut of(Line line, Bound bound, boolean isEnd) {
    if (bound.offset().signum() == 0) {
      return isEnd ? Cut.afterPeers(line) : Cut.beforePeers(line);
    }
    RangeCuts cuts = new RangeCuts(line, bound, isEnd);
    Cut cut = new Cut(new int[line.size()], new int[line.size()]);
    Parallel.forRanges(line.size(), (from, to) -> cuts.fill(cut, from, to));
    return cut;
  }

  /**
   * Whether a member with an uncertain key can be in its own frame although the offsets do not span
   * zero: it can be NULL, or so large a DOUBLE that adding an offset changes nothing.
   */
  static boolean mayHoldItself(Line line, Frame frame, int member) {
    Column key = line.order().keys().get(0).column();
    int row = line.rows()[member];
    if (key.isMaybeNull(row) || key.type().kind() != Kind.DOUBLE) {
      return key.isMaybeNull(row);
    }
    Bound near = frame.start().offset().signum() > 0 ? frame.start() : frame.end();
    double largest = Codes.toDouble(Math.max(Math.abs(key.lb()[row]), Math.abs(key.ub()[row])));
    return !(Math.ulp(largest) < near.offset().abs().doubleValue());
  }

  private void fill(Cut cut, int from, int to) {
    int hint = 0;
    for (int member = from; member < to; member++) {
      line.budget().poll(member);
      hint = boundary(member, false, hint);
      cut.earliest()[member] = hint;
      cut.latest()[member] = line.isPoint(member) ? hint : boundary(member, true, hint);
    }
  }

  private int boundary(int member, boolean latest, int hint) {
    int rank = latest ? line.last(member) : line.first(member);
    long code = codes[rank];
    if (OrderKey.isValue(code)) {
      return firstAtLeast(threshold(member, code, latest), member, hint);
    }
    boolean isNull = code == Codes.NULL || code == Codes.NO_UPPER;
    boolean pastPeers = isNull ? isEnd : latest;
    return pastPeers ? line.peers().after(rank) : line.peers().before(rank);
  }

  /** The least order code that lies after the cut. */
  private long threshold(int member, long code, boolean latest) {
    long value = descending ? -code : code;
    long shifted;
    if (line.isPoint(member)) {
      shifted = shift.apply(value);
    } else {
      shifted = latest == descending ? shift.leastFrom(value) : shift.greatestUpTo(value);
    }
    return (descending ? -shifted : shifted) + (isEnd ? 1 : 0);
  }

  /** Gallops from the hint, since the cuts of neighbouring members are close. */
  private int firstAtLeast(long threshold, int member, int hint) {
    int low = line.partitionStart(member);
    int high = line.partitionEnd(member);
    if (hint > low && hint <= high && codes[hint - 1] < threshold) {
      low = hint;
    }
    for (int step = 1; low + step <= high; step *= 2) {
      if (codes[low + step - 1] >= threshold) {
        high = low + step - 1;
        break;
      }
      low += step;
    }
    while (low < high) {
      int rank = (low + high) >>> 1;
      high = codes[rank] >= threshold ? rank : high;
      low = codes[rank] >= threshold ? low : rank + 1;
    }
    return low;
  }
}
