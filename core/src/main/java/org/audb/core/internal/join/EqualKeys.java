package org.audb.core.internal.join;

import java.util.List;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.overlap.KeyTable;
import org.audb.core.internal.overlap.Spans;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/** For each left row, the right rows with the same certain keys. The smaller side is hashed. */
final class EqualKeys {
  static final int NONE = -1;

  private final int[] keyOfLeft;

  /** The right rows of each key, ascending, and where those of a key start. */
  private final int[] rights;

  private final int[] starts;
  private int mostMatches;

  /** Left rows, each with a right row or {@link #NONE}; null for all left rows in their order. */
  record Pairs(int @Nullable [] lefts, int[] rights) {}

  EqualKeys(KeyBoxes boxes, int leftSize, int rightSize, Budget budget) {
    List<long[]> left = boxes.left().stream().map(Spans::low).toList();
    List<long[]> right = boxes.right().stream().map(Spans::low).toList();
    boolean hashesRight = rightSize <= leftSize;
    long[] first = left.isEmpty() ? null : (hashesRight ? right : left).get(0);
    // A NULL that matches nothing has a code far out, which would spoil a dense table.
    int[] members =
        IntList.where(
            hashesRight ? rightSize : leftSize,
            row -> first == null || Math.abs(first[row]) != Codes.NO_UPPER);
    KeyTable table = new KeyTable(hashesRight ? right : left, members, budget);
    keyOfLeft = table.numbers(left, leftSize);
    int[] keyOfRight = table.numbers(right, rightSize);
    starts = new int[table.count() + 1];
    for (int key : keyOfRight) {
      starts[key + 1]++;
    }
    starts[0] = 0;
    for (int key = 1; key < starts.length; key++) {
      mostMatches = Math.max(mostMatches, starts[key]);
      starts[key] += starts[key - 1];
    }
    rights = new int[starts[table.count()]];
    int[] next = starts.clone();
    for (int row = 0; row < rightSize; row++) {
      if (keyOfRight[row] != NONE) {
        rights[next[keyOfRight[row]]++] = row;
      }
    }
  }

  /** For each left row, 1 if it has a match and else 0. */
  long[] marks() {
    long[] marks = new long[keyOfLeft.length];
    Parallel.forRanges(
        marks.length,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            marks[row] = Integer.signum(matches(keyOfLeft[row]));
          }
        });
    return marks;
  }

  /** How many pairs there are, if a left row without a match gives that many. */
  long count(int padding) {
    return Parallel.mapRanges(keyOfLeft.length, (from, to) -> count(padding, from, to)).stream()
        .mapToLong(part -> part)
        .sum();
  }

  /** The pairs, by left row and then by right row, given their {@link #count}. */
  Pairs pairs(int padding, int count) {
    if (mostMatches <= 1 && count == keyOfLeft.length) {
      int[] matches = new int[count];
      Parallel.forRanges(
          count,
          (from, to) -> {
            for (int row = from; row < to; row++) {
              matches[row] = matches(keyOfLeft[row]) == 0 ? NONE : rights[starts[keyOfLeft[row]]];
            }
          });
      return new Pairs(null, matches);
    }
    int[] lefts = new int[count];
    int[] matches = new int[count];
    int pair = 0;
    for (int row = 0; row < keyOfLeft.length; row++) {
      int key = keyOfLeft[row];
      int found = matches(key);
      for (int match = 0; match < Math.max(found, padding); match++) {
        lefts[pair] = row;
        matches[pair++] = found == 0 ? NONE : rights[starts[key] + match];
      }
    }
    return new Pairs(lefts, matches);
  }

  private long count(int padding, int from, int to) {
    long count = 0;
    for (int row = from; row < to; row++) {
      count += Math.max(padding, matches(keyOfLeft[row]));
    }
    return count;
  }

  private int matches(int key) {
    return starts[key + 1] - starts[Math.max(key, 0)];
  }
}
