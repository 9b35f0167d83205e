package org.audb.core.internal.relation;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.stream.IntStream;
import org.audb.core.internal.runtime.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a column that are not points, where they are at most a quarter of all. An operator
 * can then run a plain loop over the guesses, and its rule for doubt over these rows alone.
 *
 * @param rows ascending
 * @param values the column at those rows
 * @param marks a bit for each row of the column, set for those rows
 * @param ranks for each word of marks, how many bits are set before it
 */
public record FewRanges(int[] rows, Column values, long[] marks, int[] ranks) {
  private static final int WORD_BITS = 6;

  static FewRanges of(int size, int[] rows, Column values) {
    long[] marks = new long[(size >> WORD_BITS) + 1];
    for (int row : rows) {
      marks[row >> WORD_BITS] |= 1L << row;
    }
    int[] ranks = new int[marks.length];
    for (int word = 1; word < marks.length; word++) {
      ranks[word] = ranks[word - 1] + Long.bitCount(marks[word - 1]);
    }
    return new FewRanges(rows, values, marks, ranks);
  }

  /** Whether so many ranges among so many rows count as few. */
  static boolean areFew(int ranges, int size) {
    return ranges <= size / 4;
  }

  /** Rows of the column, given their guesses. It reads no bound of a point. */
  Column pick(int[] picks, long[] guesses) {
    int[] places =
        Ints.concat(
            Parallel.mapRanges(picks.length, (from, to) -> marked(picks, from, to))
                .toArray(int[][]::new));
    int[] sources = new int[places.length];
    for (int index = 0; index < places.length; index++) {
      int row = picks[places[index]];
      sources[index] =
          ranks[row >> WORD_BITS] + Long.bitCount(marks[row >> WORD_BITS] & ((1L << row) - 1));
    }
    return Column.withRanges(guesses, places, Gather.everyArray(List.of(values), sources).get(0));
  }

  /** The bounds of all rows on one side. */
  long[] spread(long[] guesses, Side side) {
    long[] bounds = side.of(values);
    if (bounds == values.guess()) {
      return guesses;
    }
    long[] all = guesses.clone();
    for (int index = 0; index < rows.length; index++) {
      all[rows[index]] = bounds[index];
    }
    return all;
  }

  boolean @Nullable [] spreadFlags(int size) {
    if (values.maybeNull() == null) {
      return null;
    }
    boolean[] all = new boolean[size];
    for (int index = 0; index < rows.length; index++) {
      all[rows[index]] = values.isMaybeNull(index);
    }
    return all;
  }

  /** The picks that are ranges. Collecting 64 as bits first keeps branches away from the reads. */
  private int[] marked(int[] picks, int from, int to) {
    IntStream.Builder places = IntStream.builder();
    for (int start = from; start < to; start += Long.SIZE) {
      for (long bits = bits(picks, start, Math.min(to, start + Long.SIZE));
          bits != 0;
          bits &= bits - 1) {
        places.add(start + Long.numberOfTrailingZeros(bits));
      }
    }
    return places.build().toArray();
  }

  private long bits(int[] picks, int from, int to) {
    long found = 0;
    for (int index = from; index < to; index++) {
      int row = picks[index];
      found |= (row < 0 ? 0 : (marks[row >> WORD_BITS] >>> row) & 1) << (index - from);
    }
    return found;
  }
}
