package org.audb.benchmarks.internal.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.audb.benchmarks.internal.data.Dataset;

/** The worlds of a small dataset, run one by one. Each row's results are gathered as a range. */
final class SmallWorlds {
  /** The rows that a frame holds, or 0 for the row's position. */
  private final int frame;

  private final int[][] rows;
  private final int[] keys;
  private final boolean[] present;
  private final long[] least;
  private final long[] most;

  SmallWorlds(Dataset data, int frame) throws IOException {
    this.frame = frame;
    List<String> lines = Files.readAllLines(data.file());
    rows =
        lines.stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",", -1)).mapToInt(Integer::parseInt).toArray())
            .toArray(int[][]::new);
    keys = new int[rows.length];
    present = new boolean[rows.length];
    least = new long[rows.length];
    most = new long[rows.length];
  }

  /** How many orders and choices of rows there are. */
  double count() {
    double count = 1;
    for (int[] row : rows) {
      count *= keyUb(row) - keyLb(row) + 1 + (isOptional(row) ? 1 : 0);
    }
    return count;
  }

  /** The total width of the exact bounds. A sum is extreme when all its values are. */
  long exactWidth() {
    reset();
    enumerate(0, values(8), values(9));
    return width();
  }

  /** The total width of what that many random worlds show. */
  long sampledWidth(int worlds, SplittableRandom random) {
    reset();
    for (int world = 0; world < worlds; world++) {
      int[] values = new int[rows.length];
      for (int id = 0; id < rows.length; id++) {
        keys[id] = random.nextInt(keyLb(rows[id]), keyUb(rows[id]) + 1);
        values[id] = random.nextInt(rows[id][8], rows[id][9] + 1);
        present[id] = !isOptional(rows[id]) || random.nextBoolean();
      }
      observe(values, values);
    }
    return width();
  }

  private void enumerate(int id, int[] lows, int[] highs) {
    if (id == rows.length) {
      observe(lows, highs);
      return;
    }
    present[id] = true;
    for (keys[id] = keyLb(rows[id]); keys[id] <= keyUb(rows[id]); keys[id]++) {
      enumerate(id + 1, lows, highs);
    }
    if (isOptional(rows[id])) {
      present[id] = false;
      enumerate(id + 1, lows, highs);
    }
  }

  private void observe(int[] lows, int[] highs) {
    int[] order = new int[rows.length];
    int size = 0;
    for (int id = 0; id < rows.length; id++) {
      order[size] = keys[id] * rows.length + id;
      size += present[id] ? 1 : 0;
    }
    Arrays.sort(order, 0, size);
    for (int place = 0; place < size; place++) {
      long low = frame == 0 ? place + 1 : 0;
      long high = low;
      for (int member = Math.max(0, place - frame + 1); member <= place; member++) {
        low += lows[order[member] % rows.length];
        high += highs[order[member] % rows.length];
      }
      int id = order[place] % rows.length;
      least[id] = Math.min(least[id], low);
      most[id] = Math.max(most[id], high);
    }
  }

  private void reset() {
    Arrays.fill(least, Integer.MAX_VALUE);
    Arrays.fill(most, Integer.MIN_VALUE);
  }

  private long width() {
    long width = 0;
    for (int id = 0; id < rows.length; id++) {
      width += Math.max(0, most[id] - least[id]);
    }
    return width;
  }

  private int[] values(int cell) {
    return Arrays.stream(rows).mapToInt(row -> row[cell]).toArray();
  }

  private static int keyLb(int[] row) {
    return row[5];
  }

  private static int keyUb(int[] row) {
    return row[6];
  }

  private static boolean isOptional(int[] row) {
    return row.length > 10 && row[10] == 0;
  }
}
