package org.audb.core.internal.sort;

import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.sort.OrderKey.End;
import org.jspecify.annotations.Nullable;

/**
 * Rows in the order of their guesses, with the least, guessed and greatest position of each row's
 * first copy. These are the bounds of the paper's section "AU-DB Sorting and Top-k Semantics", by
 * the one pass of its section "Non-deterministic Sort, Top-k". Unlike there, a row is not counted
 * into its own upper bound, and ties keep their input order.
 */
record Positions(int[] rows, long[] lb, long[] guess, long[] ub) {
  /**
   * Copies of rows that were left out of the sort, by the rank they lie just before.
   *
   * @param guessed those that are there in the guess world
   * @param possible those that can be there, and no earlier
   */
  record Outsiders(long[] guessed, long[] possible) {}

  /** Sweeps the ends once, counting the copies that are certainly, probably and possibly past. */
  static Positions sweep(
      Endpoints ends, int[] given, Multiplicities counts, @Nullable Outsiders outsiders) {
    int size = given.length;
    boolean points = ends.size() == size;
    int[] rows = new int[size];
    long[] guess = new long[size];
    long[] lb = points && counts.isOnes() ? guess : new long[size];
    long[] ub = points && counts.isOnes() ? guess : new long[size];
    // Holds a row's least position until its guess is met, and then its place in the output.
    long[] carried = new long[points ? 0 : size];
    long certain = 1;
    long guessed = 1;
    long possible = 1;
    int next = 0;
    for (int rank = 0; rank < ends.size(); rank++) {
      if (outsiders != null) {
        guessed += outsiders.guessed[rank];
        possible += outsiders.possible[rank];
      }
      int index = ends.indexAt(rank);
      // Rows are distinct and ascending, so a full list needs no look-up, which would miss the
      // cache.
      int row = size == counts.size() ? index : given[index];
      if (ends.isPoint(rank)) {
        rows[next] = row;
        lb[next] = certain;
        guess[next] = guessed;
        ub[next++] = possible;
        certain += counts.lb(row);
        guessed += counts.sg(row);
        possible += counts.ub(row);
      } else if (ends.endAt(rank) == End.EARLIEST) {
        carried[index] = certain;
        possible += counts.ub(row);
      } else if (ends.endAt(rank) == End.GUESS) {
        rows[next] = row;
        lb[next] = carried[index];
        guess[next] = guessed;
        carried[index] = next++;
        guessed += counts.sg(row);
      } else {
        ub[(int) carried[index]] = possible - counts.ub(row);
        certain += counts.lb(row);
      }
    }
    return new Positions(rows, lb, guess, ub);
  }
}
