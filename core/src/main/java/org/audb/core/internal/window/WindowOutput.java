package org.audb.core.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/** Collects one call's results. A row's bounds are the hull over the partitions it can be in. */
final class WindowOutput {
  /** No guess is a missing bound, so this marks the rows outside the guess world. */
  private static final long NO_GUESS = Codes.NO_UPPER;

  /** How many doubles apart two ways to compute one result may end. */
  private static final long ROUNDING = 64;

  private record Part(int[] rows, Column column, boolean isGuess) {}

  private final int size;
  private final List<Part> parts = new ArrayList<>();

  WindowOutput(int size) {
    this.size = size;
  }

  synchronized void addBounds(int[] rows, Column column) {
    parts.add(new Part(rows, column, false));
  }

  synchronized void addGuesses(int[] rows, Column column) {
    parts.add(new Part(rows, column, true));
  }

  synchronized Column finish() {
    ValueType type = parts.get(0).column.type();
    List<Column> columns = Columns.forMerging(type, parts.stream().map(Part::column).toList());
    List<Part> bounds = new ArrayList<>();
    List<Part> guesses = new ArrayList<>();
    for (int index = 0; index < parts.size(); index++) {
      Part part = parts.get(index);
      (part.isGuess ? guesses : bounds).add(new Part(part.rows, columns.get(index), part.isGuess));
    }
    Coding coding = columns.get(0).coding();
    if (members(guesses) == size
        && members(bounds) == size
        && columns.stream().allMatch(Column::isCertain)) {
      return Column.certain(coding, scatter(guesses, Column::guess));
    }
    long[][] codes = new long[3][];
    if (members(bounds) == size) {
      // Each row has one result, and writing it need not wait for a read.
      codes[0] = scatter(bounds, Column::lb);
      codes[1] = scatter(guesses, Column::guess);
      codes[2] = scatter(bounds, Column::ub);
    } else {
      codes[0] = new long[size];
      codes[2] = new long[size];
      Parallel.run(
          size,
          () -> hull(bounds, codes[0], codes[2]),
          () -> codes[1] = scatter(guesses, Column::guess));
    }
    boolean[] maybeNull = canBeNull(bounds);
    Parallel.forRanges(size, (from, to) -> complete(coding, codes, maybeNull, from, to));
    return Column.of(coding, codes[0], codes[1], codes[2], maybeNull);
  }

  private static long members(List<Part> some) {
    return some.stream().mapToLong(part -> part.rows.length).sum();
  }

  /** No row may stand in the parts twice. */
  private long[] scatter(List<Part> some, Function<Column, long[]> array) {
    long[] result = new long[size];
    if (members(some) < size) {
      Arrays.fill(result, NO_GUESS);
    }
    Parallel.forEach(
        some.size(),
        size,
        index -> {
          int[] rows = some.get(index).rows;
          long[] codes = array.apply(some.get(index).column);
          Parallel.forRanges(
              rows.length,
              (from, to) -> {
                for (int member = from; member < to; member++) {
                  result[rows[member]] = codes[member];
                }
              });
        });
    return result;
  }

  /** NULL is the least code, and its own negation, so a maximum passes over it on either side. */
  private void hull(List<Part> bounds, long[] lb, long[] ub) {
    // Side by side, a row's two bounds cost one cache miss.
    long[] both = new long[2 * size];
    Arrays.fill(both, Codes.NULL);
    for (Part part : bounds) {
      long[] lower = part.column.lb();
      long[] upper = part.column.ub();
      for (int member = 0; member < lower.length; member++) {
        int at = 2 * part.rows[member];
        both[at] = Math.max(both[at], -lower[member]);
        both[at + 1] = Math.max(both[at + 1], upper[member]);
      }
    }
    for (int row = 0; row < size; row++) {
      lb[row] = -both[2 * row];
      ub[row] = both[2 * row + 1];
    }
  }

  private boolean[] canBeNull(List<Part> bounds) {
    boolean[] flags = new boolean[size];
    for (Part part : bounds) {
      int members = part.column.canHoldNull() ? part.rows.length : 0;
      for (int member = 0; member < members; member++) {
        if (part.column.canBeNull(member)) {
          flags[part.rows[member]] = true;
        }
      }
    }
    return flags;
  }

  private static void complete(
      Coding coding, long[][] codes, boolean[] maybeNull, int from, int to) {
    boolean rounded = coding.type().kind() == ValueType.Kind.DOUBLE;
    // A dictionary is empty only if each row without bounds may be NULL.
    long anyValue = coding.isDirect() || !coding.dictionary().isEmpty() ? 0 : Codes.NULL;
    long[] lb = codes[0];
    long[] guess = codes[1];
    long[] ub = codes[2];
    for (int row = from; row < to; row++) {
      maybeNull[row] &= lb[row] != Codes.NULL;
      if (guess[row] == NO_GUESS) {
        guess[row] =
            lb[row] != Codes.NO_LOWER ? lb[row] : Codes.isValue(ub[row]) ? ub[row] : anyValue;
      } else if (rounded && guess[row] != Codes.NULL) {
        // The two passes can round differently. That must not make a range of a point, nor leave
        // a guess just outside its bounds.
        boolean close = guess[row] >= lb[row] - ROUNDING && guess[row] <= lb[row] + ROUNDING;
        guess[row] = lb[row] == ub[row] && close ? lb[row] : guess[row];
        lb[row] = Math.min(lb[row], guess[row]);
        ub[row] = Math.max(ub[row], guess[row]);
      }
    }
  }
}
