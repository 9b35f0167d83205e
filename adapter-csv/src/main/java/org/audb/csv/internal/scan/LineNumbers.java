package org.audb.csv.internal.scan;

import java.util.Arrays;

/** The line on which each row starts. Only the rows that do not follow on the next are stored. */
final class LineNumbers {
  private int[] rows = new int[2];
  private long[] gaps = new long[2];
  private int size;
  private long offset;

  void add(int row, long line) {
    if (size > 0 && gaps[size - 1] == line - row) {
      return;
    }
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
      gaps = Arrays.copyOf(gaps, 2 * size);
    }
    rows[size] = row;
    gaps[size++] = line - row;
  }

  /** Sets how many lines of the file lie before those that were counted. */
  void startAfter(long lines) {
    offset = lines;
  }

  long inFile(long countedLine) {
    return offset + countedLine;
  }

  long of(int row) {
    int found = Arrays.binarySearch(rows, 0, size, row);
    return inFile(row + gaps[found >= 0 ? found : -found - 2]);
  }
}
