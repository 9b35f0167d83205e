package org.audb.core.internal.relation;

import java.util.List;
import java.util.function.IntPredicate;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;

/**
 * Within a plan, a missing bound stands for finite numbers, so that zero times an open range is
 * zero. A DOUBLE that can be anything runs from {@link #LEAST} to {@link #GREATEST} instead. A hull
 * with a missing bound would swallow an infinity, so no column holds both. An answer shows the two
 * ends as missing bounds, because few clients can compare with NaN.
 */
public final class Infinities {
  public static final long LEAST = Codes.ofDouble(Double.NEGATIVE_INFINITY);
  public static final long GREATEST = Codes.ofDouble(Double.NaN);

  private Infinities() {}

  /** Whether the code of a double is an infinity or NaN, and not NULL or a missing bound. */
  public static boolean is(long code) {
    long size = Math.abs(code);
    return size >= -LEAST && size != Codes.NO_UPPER;
  }

  /** Whether any row can be infinite or NaN. */
  public static boolean occurIn(Column column) {
    FewRanges few = column.listedRanges();
    if (isDouble(column) && (column.isCertain() || few != null)) {
      CodeExtent guesses = column.extent();
      return is(guesses.least()) || is(guesses.greatest()) || (few != null && isIn(few.values()));
    }
    return isDouble(column) && isIn(column);
  }

  /** The column with no missing bounds, if it can be infinite or NaN anywhere. */
  public static Column spelledOut(Column column) {
    return spelledOut(List.of(column)).get(0);
  }

  /** The same for columns of one type whose values will mix. */
  public static List<Column> spelledOut(List<Column> columns) {
    if (columns.stream().allMatch(Column::isCertain)
        || columns.stream().noneMatch(Infinities::occurIn)) {
      return columns;
    }
    return columns.stream()
        .map(
            column ->
                new Column(
                    column.coding(),
                    Column.replace(column.lb(), Codes.NO_LOWER, LEAST, row -> true),
                    column.guess(),
                    Column.replace(column.ub(), Codes.NO_UPPER, GREATEST, row -> true),
                    column.maybeNull()))
        .toList();
  }

  /** A plan's column, for an answer. */
  public static Column leftOpen(Column column) {
    FewRanges few = column.listedRanges();
    if (!isDouble(column) || column.isCertain() || (few != null && !isIn(few.values()))) {
      return column;
    }
    IntPredicate isRange = row -> column.lb()[row] != column.ub()[row];
    return new Column(
        column.coding(),
        Column.replace(column.lb(), LEAST, Codes.NO_LOWER, isRange),
        column.guess(),
        Column.replace(column.ub(), GREATEST, Codes.NO_UPPER, isRange),
        column.maybeNull());
  }

  private static boolean isIn(Column column) {
    for (int row = 0; row < column.size(); row++) {
      if (is(column.lb()[row]) || is(column.guess()[row]) || is(column.ub()[row])) {
        return true;
      }
    }
    return false;
  }

  private static boolean isDouble(Column column) {
    return column.type().equals(ValueType.DOUBLE);
  }
}
