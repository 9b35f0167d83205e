package org.audb.core.internal.relation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/** Picks rows out of arrays by index. A negative index stands for NULL. */
public final class Gather {
  private Gather() {}

  /** A column that stands twice, or an array that its bounds share, is copied once. */
  public static List<Column> columns(List<Column> columns, int[] rows) {
    Map<Column, FewRanges> listed = new HashMap<>();
    for (Column column : columns) {
      // Each read at random misses the cache, so it pays to list the ranges for many picks.
      boolean pays = column.size() >= Column.MANY_ROWS && rows.length >= column.size() / 16;
      FewRanges few = column.isCertain() ? null : pays ? column.fewRanges() : column.listedRanges();
      if (few != null) {
        listed.put(column, few);
      }
    }
    if (listed.isEmpty()) {
      return everyArray(columns, rows);
    }
    List<Column> picked =
        everyArray(
            columns.stream().map(c -> listed.containsKey(c) ? c.guesses() : c).toList(), rows);
    Map<Column, Column> completed = new HashMap<>();
    listed.forEach(
        (column, few) ->
            completed.put(column, few.pick(rows, picked.get(columns.indexOf(column)).guess())));
    return IntStream.range(0, columns.size())
        .mapToObj(index -> completed.getOrDefault(columns.get(index), picked.get(index)))
        .toList();
  }

  static List<Column> everyArray(List<Column> columns, int[] rows) {
    List<long[]> sources =
        columns.stream()
            .flatMap(column -> Stream.of(column.lb(), column.guess(), column.ub()))
            .distinct()
            .toList();
    long[][] picked = new long[sources.size()][];
    Parallel.forEach(
        picked.length, rows.length, index -> picked[index] = codes(sources.get(index), rows));
    IdentityHashMap<long[], long[]> copies = new IdentityHashMap<>(picked.length);
    for (int index = 0; index < picked.length; index++) {
      copies.put(sources.get(index), picked[index]);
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
    Parallel.forRanges(
        rows.length,
        (from, to) -> {
          for (int index = from; index < to; index++) {
            result[index] = source[rows[index]];
          }
        });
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
