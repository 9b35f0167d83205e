package org.audb.core.internal.relation;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.runtime.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * Picks many rows out of a large column, perhaps in several batches. Each read at random misses the
 * cache, so where few rows are ranges, a bit for each row saves reading the bounds of the others.
 */
public final class Picker {
  /** Smaller columns stay in the cache. */
  static final int MIN_ROWS = 1 << 18;

  private static final int WORD_BITS = 6;
  private static final int MOST_RANGES_IN_A_WORD = 16;

  private final Column column;
  private final long @Nullable [] ranges;

  public Picker(Column column) {
    this.column = column;
    boolean pays =
        column.size() >= MIN_ROWS && column.lb() != column.guess() && column.ub() != column.guess();
    ranges = pays ? findRanges(column) : null;
  }

  /** The given rows, in the given order. A negative index gives a row that is always NULL. */
  public Column pick(int[] rows) {
    long[] marks = ranges;
    if (marks == null) {
      return Gather.everyArray(List.of(column), rows).get(0);
    }
    long[] guess = Gather.codes(column.guess(), rows);
    long[] lb = new long[rows.length];
    long[] ub = new long[rows.length];
    Parallel.forRanges(
        rows.length,
        (from, to) -> {
          System.arraycopy(guess, from, lb, from, to - from);
          System.arraycopy(guess, from, ub, from, to - from);
          for (int start = from; start < to; start += Long.SIZE) {
            long found = marked(marks, rows, start, Math.min(to, start + Long.SIZE));
            for (; found != 0; found &= found - 1) {
              int index = start + Long.numberOfTrailingZeros(found);
              lb[index] = column.lb()[rows[index]];
              ub[index] = column.ub()[rows[index]];
            }
          }
        });
    return new Column(column.coding(), lb, guess, ub, Gather.flags(column.maybeNull(), rows));
  }

  /** A bit for each of up to 64 picks. Finding them first keeps branches away from the reads. */
  private static long marked(long[] marks, int[] rows, int from, int to) {
    long found = 0;
    for (int index = from; index < to; index++) {
      int row = rows[index];
      found |= (row < 0 ? 0 : (marks[row >> WORD_BITS] >>> row) & 1) << (index - from);
    }
    return found;
  }

  /** Null if ranges are too common for the bits to pay. */
  private static long @Nullable [] findRanges(Column column) {
    long[] lb = column.lb();
    long[] guess = column.guess();
    long[] ub = column.ub();
    long[] words = new long[(guess.length >> WORD_BITS) + 1];
    int parts = Parallel.parts(guess.length);
    Parallel.forEach(
        parts,
        guess.length,
        part -> {
          int end = Parallel.start(part + 1, parts, words.length);
          for (int word = Parallel.start(part, parts, words.length); word < end; word++) {
            long bits = 0;
            int last = Math.min(guess.length, (word + 1) << WORD_BITS);
            for (int row = word << WORD_BITS; row < last; row++) {
              long differences = (lb[row] ^ guess[row]) | (ub[row] ^ guess[row]);
              bits |= ((differences | -differences) >>> (Long.SIZE - 1)) << row;
            }
            words[word] = bits;
          }
        });
    long count = Arrays.stream(words).map(Long::bitCount).sum();
    return count <= (long) MOST_RANGES_IN_A_WORD * words.length ? words : null;
  }
}
