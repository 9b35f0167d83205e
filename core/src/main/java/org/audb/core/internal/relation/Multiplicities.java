package org.audb.core.internal.relation;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How many copies of each row exist at least, in the guess world, and at most, with {@code 0 <= lb
 * <= sg <= ub} and {@code ub > 0}. The usual case, one certain copy of each row, takes no memory.
 */
public final class Multiplicities {
  private record Counts(long[] lb, long[] sg, long[] ub) {}

  private final int size;
  private final @Nullable Counts counts;

  private Multiplicities(int size, @Nullable Counts counts) {
    this.size = size;
    this.counts = counts;
  }

  public static Multiplicities ones(int size) {
    return new Multiplicities(size, null);
  }

  public static Multiplicities of(long[] lb, long[] sg, long[] ub) {
    for (int row = 0; row < lb.length; row++) {
      if (lb[row] != 1 || ub[row] != 1) {
        return new Multiplicities(lb.length, new Counts(lb, sg, ub));
      }
    }
    return ones(lb.length);
  }

  public static Multiplicities concat(List<Multiplicities> parts) {
    if (parts.stream().allMatch(Multiplicities::isOnes)) {
      return ones(parts.stream().mapToInt(Multiplicities::size).sum());
    }
    List<Counts> all = parts.stream().map(Multiplicities::expanded).toList();
    return of(
        Columns.join(all, Counts::lb),
        Columns.join(all, Counts::sg),
        Columns.join(all, Counts::ub));
  }

  public int size() {
    return size;
  }

  /** Whether each row is there exactly once in every world. */
  public boolean isOnes() {
    return counts == null;
  }

  /** Whether each row has the same number of copies in every world. */
  public boolean isCertain() {
    return counts == null || Arrays.equals(counts.lb, counts.ub);
  }

  public long lb(int row) {
    return counts == null ? 1 : counts.lb[row];
  }

  public long sg(int row) {
    return counts == null ? 1 : counts.sg[row];
  }

  public long ub(int row) {
    return counts == null ? 1 : counts.ub[row];
  }

  /** The three counts as arrays: lb, sg and ub. */
  public List<long[]> arrays() {
    Counts all = expanded();
    return List.of(all.lb, all.sg, all.ub);
  }

  /** No index may be negative. */
  public Multiplicities gather(int[] rows) {
    if (counts == null) {
      return ones(rows.length);
    }
    return of(
        Gather.codes(counts.lb, rows),
        Gather.codes(counts.sg, rows),
        Gather.codes(counts.ub, rows));
  }

  private Counts expanded() {
    if (counts != null) {
      return counts;
    }
    long[] ones = new long[size];
    Arrays.fill(ones, 1);
    return new Counts(ones, ones, ones);
  }
}
