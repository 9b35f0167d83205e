package org.audb.core.internal.sort;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Picker;
import org.audb.core.internal.value.Codes;

/** A sort key over a column. Its codes ascend in the sort order, with NULL at the proper end. */
public final class OrderKey {
  /** The code after every value, which leaves one more for NULLS LAST. */
  public static final long AFTER_VALUES = Codes.NO_UPPER - 1;

  /** So few rows, as in a top-k, are not worth a look at the whole column. */
  private static final int FEW_ROWS = 1 << 14;

  private final Column column;
  private final long sign;
  private final boolean nullsFirst;
  private final long[] first;
  private final long[] last;
  private final Supplier<Picker> picker;

  public OrderKey(Column column, boolean descending, boolean nullsFirst) {
    this.column = column;
    this.sign = descending ? -1 : 1;
    this.nullsFirst = nullsFirst;
    first = descending ? column.ub() : column.lb();
    last = descending ? column.lb() : column.ub();
    picker = Suppliers.memoize(() -> new Picker(column));
  }

  /** Whether the code stands for a value, and not for NULL or a missing bound. */
  public static boolean isValue(long code) {
    return code > Codes.NO_LOWER && code < AFTER_VALUES;
  }

  public Column column() {
    return column;
  }

  public boolean isDescending() {
    return sign < 0;
  }

  /** The same key in the guess world. */
  public OrderKey guesses() {
    return new OrderKey(column.guesses(), isDescending(), nullsFirst);
  }

  /** The same key over some of the rows. */
  OrderKey pick(int[] rows) {
    return new OrderKey(
        rows.length < FEW_ROWS ? column.gather(rows) : picker.get().pick(rows),
        isDescending(),
        nullsFirst);
  }

  public long earliest(int row) {
    return nullsFirst && column.isMaybeNull(row) ? Codes.NULL : inOrder(first[row]);
  }

  public long guess(int row) {
    return inOrder(column.guess()[row]);
  }

  public long latest(int row) {
    return !nullsFirst && column.isMaybeNull(row) ? Codes.NO_UPPER : inOrder(last[row]);
  }

  public long code(End end, int row) {
    return end == End.LATEST ? latest(row) : end == End.GUESS ? guess(row) : earliest(row);
  }

  private long inOrder(long code) {
    if (code == Codes.NULL) {
      return nullsFirst ? Codes.NULL : Codes.NO_UPPER;
    }
    return Math.min(sign * code, AFTER_VALUES);
  }

  /** The three places that a row can take in the order. */
  public enum End {
    EARLIEST,
    GUESS,
    LATEST
  }
}
