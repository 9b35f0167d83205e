package org.audb.core.internal.relation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/** Picks rows out of arrays by index. A negative index stands for NULL. */
public final class Gather {
  private Gather() {}

  /** A column that stands twice, or an array that its bounds share, is copied once. */
  public static List<Column> columns(List<Column> columns, int[] rows) {
    if (rows.length < Picker.MIN_ROWS
        || rows.length < columns.stream().mapToInt(Column::size).max().orElse(0) / 2) {
      return everyArray(columns, rows);
    }
    // Columns are equal if they hold the same arrays.
    Map<Column, Column> picked = new HashMap<>();
    return columns.stream()
        .map(column -> picked.computeIfAbsent(column, source -> new Picker(source).pick(rows)))
        .toList();
  }

  static List<Column> everyArray(List<Column> columns, int[] rows) {
    IdentityHashMap<long[], long[]> copies = new IdentityHashMap<>();
    for (Column column : columns) {
      for (long[] codes : List.of(column.lb(), column.guess(), column.ub())) {
        copies.computeIfAbsent(codes, source -> codes(source, rows));
      }
    }
    List<Column> result = new ArrayList<>();
    for (Column column : columns) {
      result.add(
          new Column(
              column.coding(),
              copy(copies, column.lb()),
              copy(copies, column.guess()),
              copy(copies, column.ub()),
              flags(column.maybeNull(), rows)));
    }
    return result;
  }

  public static long[] codes(long[] source, int[] rows) {
    long[] result = new long[rows.length];
    Parallel.forRanges(
        rows.length,
        (from, to) -> {
          for (int index = from; index < to; index++) {
            int row = rows[index];
            result[index] = row < 0 ? Codes.NULL : source[row];
          }
        });
    return result;
  }

  /** No index may be negative. */
  public static int[] ints(int[] source, int[] rows) {
    int[] result = new int[rows.length];
    for (int index = 0; index < rows.length; index++) {
      result[index] = source[rows[index]];
    }
    return result;
  }

  /** A negative index gives false. */
  public static boolean @Nullable [] flags(boolean @Nullable [] source, int[] rows) {
    if (source == null) {
      return null;
    }
    boolean[] result = new boolean[rows.length];
    for (int index = 0; index < rows.length; index++) {
      result[index] = rows[index] >= 0 && source[rows[index]];
    }
    return result;
  }

  private static long[] copy(Map<long[], long[]> copies, long[] source) {
    return Objects.requireNonNull(copies.get(source));
  }
}
