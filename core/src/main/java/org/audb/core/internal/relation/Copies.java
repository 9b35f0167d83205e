package org.audb.core.internal.relation;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;

/** Turns a row that stands for several copies into a row for each. */
public final class Copies {
  /** The most rows that splitting may add to a relation. */
  public static final long MAX_ADDED = 100_000_000;

  private Copies() {}

  /** Copy {@code i} of a row follows copy {@code i - 1}, and exists as (i < lb, i < sg, 1). */
  public static AuRelation split(AuRelation input, Budget budget) {
    Multiplicities counts = input.multiplicities();
    if (counts.isAtMostOnes()) {
      return input;
    }
    int[] rows = repeat(input.size(), counts::ub, input.arrayCount(), budget);
    if (rows.length == input.size()) {
      return input;
    }
    long[] lb = new long[rows.length];
    long[] sg = new long[rows.length];
    long[] ub = new long[rows.length];
    Arrays.fill(ub, 1);
    int copy = 0;
    for (int index = 0; index < rows.length; index++) {
      copy = index > 0 && rows[index] == rows[index - 1] ? copy + 1 : 0;
      lb[index] = copy < counts.lb(rows[index]) ? 1 : 0;
      sg[index] = copy < counts.sg(rows[index]) ? 1 : 0;
    }
    return input.gather(rows, Multiplicities.of(lb, sg, ub));
  }

  /** The guess world, as an ordinary relation with a row for each copy. */
  public static AuRelation guessWorld(AuRelation input, Budget budget) {
    Column position = input.position();
    Multiplicities counts = input.multiplicities();
    AuRelation guesses =
        new AuRelation(
            input.columns().stream().map(Column::guesses).toList(),
            counts,
            position == null ? null : position.guesses());
    return counts.isOnes() ? guesses : expand(guesses, counts::sg, budget);
  }

  /** A row for each copy that is there in every world. Values keep their bounds. */
  public static AuRelation certainRows(AuRelation input, Budget budget) {
    Multiplicities counts = input.multiplicities();
    return counts.isOnes() ? input : expand(input, counts::lb, budget);
  }

  /**
   * Each row number as often as {@code times} says, ascending.
   *
   * @param arrays how many long arrays the caller will make of that length
   */
  public static int[] repeat(int size, IntToLongFunction times, int arrays, Budget budget) {
    long limit = size + MAX_ADDED;
    long total = 0;
    for (int row = 0; row < size && total <= limit; row++) {
      total += Math.min(times.applyAsLong(row), limit + 1);
    }
    if (total > limit) {
      throw new AuException(
          Category.LIMIT,
          "The rows' multiplicities split into more than 100,000,000 copies, which is the limit;"
              + " add a LIMIT, or aggregate first");
    }
    int[] rows = new int[budget.admit("Splitting rows into their copies", total, arrays)];
    int next = 0;
    for (int row = 0; row < size; row++) {
      for (long left = times.applyAsLong(row); left > 0; left--) {
        rows[next++] = row;
      }
    }
    return rows;
  }

  private static AuRelation expand(AuRelation input, IntToLongFunction times, Budget budget) {
    int[] rows = repeat(input.size(), times, input.arrayCount(), budget);
    return input.gather(rows, Multiplicities.ones(rows.length));
  }
}
