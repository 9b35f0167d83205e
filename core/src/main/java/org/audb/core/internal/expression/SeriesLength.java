package org.audb.core.internal.expression;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.Codes;

/** Refuses a series before its rows are made, if some world has too many of them. */
public final class SeriesLength {
  private static final long MAX_ROWS = 100_000_000;

  private SeriesLength() {}

  /** Passes on the number of the last row, which counts from 0. */
  public static Term checked(Term last) {
    return rows -> {
      Column numbers = last.evaluate(rows);
      for (long greatest : numbers.ub()) {
        if (greatest == Codes.NO_UPPER) {
          throw new AuException(
              Category.LIMIT,
              "The series has no end, since an argument lacks a bound; give it one with LEAST or GREATEST");
        }
        check(greatest);
      }
      return numbers;
    };
  }

  public static void check(long last) {
    if (last >= MAX_ROWS) {
      throw new AuException(Category.LIMIT, "The series has more than 100,000,000 rows");
    }
  }
}
