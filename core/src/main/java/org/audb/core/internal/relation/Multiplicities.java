package org.audb.core.internal.relation;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.audb.core.internal.runtime.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * How many copies of each row exist at least, in the guess world, and at most, with {@code 0 <= lb
 * <= sg <= ub} and {@code ub > 0}. The usual case, one certain copy of each row, takes no memory,
 * and what a filter makes of that takes a byte for each row.
 */
public final class Multiplicities {
  /** The presence of a row with at most one copy is its {@code lb + sg}. */
  public static final byte POSSIBLE = 0;

  public static final byte GUESSED = 1;
  public static final byte CERTAIN = 2;

  private record CopyCounts(long[] lb, long[] sg, long[] ub) {}

  private final int size;

  /** At most one of these two is set, and then some row is not there exactly once. */
  private final @Nullable CopyCounts counts;

  private final byte @Nullable [] presence;

  private Multiplicities(int size, @Nullable CopyCounts counts, byte @Nullable [] presence) {
    this.size = size;
    this.counts = counts;
    this.presence = presence;
  }

  public static Multiplicities ones(int size) {
    return new Multiplicities(size, null, null);
  }

  public static Multiplicities of(long[] lb, long[] sg, long[] ub) {
    for (int row = 0; row < lb.length; row++) {
      if (lb[row] != 1 || ub[row] != 1) {
        return new Multiplicities(lb.length, new CopyCounts(lb, sg, ub), null);
      }
    }
    return ones(lb.length);
  }

  /** Rows with at most one copy, each {@link #POSSIBLE}, {@link #GUESSED} or {@link #CERTAIN}. */
  public static Multiplicities ofPresence(byte[] presence) {
    for (byte each : presence) {
      if (each != CERTAIN) {
        return new Multiplicities(presence.length, null, presence);
      }
    }
    return ones(presence.length);
  }

  public static Multiplicities concat(List<Multiplicities> parts) {
    if (parts.stream().allMatch(Multiplicities::isOnes)) {
      return ones(parts.stream().mapToInt(Multiplicities::size).sum());
    }
    List<CopyCounts> all = parts.stream().map(Multiplicities::expanded).toList();
    return of(
        Columns.join(all, CopyCounts::lb),
        Columns.join(all, CopyCounts::sg),
        Columns.join(all, CopyCounts::ub));
  }

  public int size() {
    return size;
  }

  /** Whether each row is there exactly once in every world. */
  public boolean isOnes() {
    return counts == null && presence == null;
  }

  /** Whether no row has more than one copy. It may be so without this saying it. */
  public boolean isAtMostOnes() {
    return counts == null;
  }

  /** Whether each row has the same number of copies in every world. */
  public boolean isCertain() {
    return counts == null ? presence == null : Arrays.equals(counts.lb, counts.ub);
  }

  public long lb(int row) {
    return counts != null ? counts.lb[row] : presence == null ? 1 : presence[row] >> 1;
  }

  public long sg(int row) {
    return counts != null ? counts.sg[row] : presence == null ? 1 : (presence[row] + 1) >> 1;
  }

  public long ub(int row) {
    return counts == null ? 1 : counts.ub[row];
  }

  /** The three counts as arrays: lb, sg and ub. */
  public List<long[]> arrays() {
    CopyCounts all = expanded();
    return List.of(all.lb, all.sg, all.ub);
  }

  /** No index may be negative. */
  public Multiplicities gather(int[] rows) {
    if (presence != null) {
      byte[] picked = new byte[rows.length];
      for (int index = 0; index < rows.length; index++) {
        picked[index] = presence[rows[index]];
      }
      return ofPresence(picked);
    }
    if (counts == null) {
      return ones(rows.length);
    }
    return of(
        Gather.codes(counts.lb, rows),
        Gather.codes(counts.sg, rows),
        Gather.codes(counts.ub, rows));
  }

  /** These copies, in the worlds in which rows of at most one copy are there too. */
  public Multiplicities onlyWhere(Multiplicities there) {
    if (isOnes() || there.isOnes()) {
      return isOnes() ? there : this;
    }
    if (counts == null) {
      byte[] both = new byte[size];
      for (int row = 0; row < size; row++) {
        both[row] = (byte) (lb(row) * there.lb(row) + sg(row) * there.sg(row));
      }
      return ofPresence(both);
    }
    long[] lb = new long[size];
    long[] sg = new long[size];
    for (int row = 0; row < size; row++) {
      lb[row] = lb(row) * there.lb(row);
      sg[row] = sg(row) * there.sg(row);
    }
    return of(lb, sg, counts.ub);
  }

  /** The ascending rows that are not there exactly once in every world. */
  public int[] unusualRows() {
    if (isOnes()) {
      return new int[0];
    }
    return Ints.concat(Parallel.mapRanges(size, this::unusualRows).toArray(int[][]::new));
  }

  private int[] unusualRows(int from, int to) {
    IntStream.Builder rows = IntStream.builder();
    for (int row = from; row < to; row++) {
      if (lb(row) != 1 || ub(row) != 1) {
        rows.add(row);
      }
    }
    return rows.build().toArray();
  }

  private CopyCounts expanded() {
    if (counts != null) {
      return counts;
    }
    long[] ones = new long[size];
    Arrays.fill(ones, 1);
    if (presence == null) {
      return new CopyCounts(ones, ones, ones);
    }
    long[] lb = new long[size];
    long[] sg = new long[size];
    for (int row = 0; row < size; row++) {
      lb[row] = lb(row);
      sg[row] = sg(row);
    }
    return new CopyCounts(lb, sg, ones);
  }
}
