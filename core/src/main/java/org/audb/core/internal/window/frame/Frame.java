package org.audb.core.internal.window.frame;

import java.math.BigDecimal;

/** A window frame as SQL states it. */
public record Frame(Unit unit, Bound start, Bound end, Exclusion exclusion) {
  /** What the offsets count. */
  public enum Unit {
    ROWS,
    RANGE,
    GROUPS
  }

  /** The EXCLUDE clause. */
  public enum Exclusion {
    NO_OTHERS,
    CURRENT_ROW,
    GROUP,
    TIES
  }

  /**
   * One end of a frame.
   *
   * @param offset negative for PRECEDING. Under RANGE it is in months, or else in the unit of the
   *     key's values: days for a date, milliseconds for a time or timestamp
   */
  public record Bound(boolean unbounded, BigDecimal offset, boolean months) {
    public static final Bound UNBOUNDED = new Bound(true, BigDecimal.ZERO, false);
    public static final Bound CURRENT_ROW = of(0);

    /** Farther than any row can be, and safe to add to a rank. */
    static final int FAR = (1 << 30) - 8;

    public static Bound of(long offset) {
      return new Bound(false, BigDecimal.valueOf(offset), false);
    }

    /** The offset as a number of rows or groups. */
    int steps(int ifUnbounded) {
      BigDecimal far = BigDecimal.valueOf(FAR);
      return unbounded ? ifUnbounded : offset.min(far).max(far.negate()).intValue();
    }
  }

  /** The rows from one offset to another. */
  public static Frame rows(long from, long to) {
    return new Frame(Unit.ROWS, Bound.of(from), Bound.of(to), Exclusion.NO_OTHERS);
  }

  /** The start, in rows or groups from the current one. */
  public int startSteps() {
    return start.steps(-Bound.FAR);
  }

  /** The end, in rows or groups from the current one. */
  public int endSteps() {
    return end.steps(Bound.FAR);
  }

  /** Whether the current row lies between the bounds, before any exclusion. */
  boolean spansCurrentRow() {
    return start.offset().signum() <= 0 && end.offset().signum() >= 0;
  }

  /** Whether the current row is in its own frame, whatever its key. */
  public boolean holdsCurrentRow() {
    return spansCurrentRow() && !excludesCurrentRow();
  }

  boolean excludesCurrentRow() {
    return exclusion == Exclusion.CURRENT_ROW || exclusion == Exclusion.GROUP;
  }

  public boolean excludesPeers() {
    return exclusion == Exclusion.GROUP || exclusion == Exclusion.TIES;
  }
}
