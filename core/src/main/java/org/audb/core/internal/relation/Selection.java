package org.audb.core.internal.relation;

import java.util.List;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;

/** Filters rows by a bounded condition. */
public final class Selection {
  /** A row passes in no sense, only possibly, also in the guess world, or in all three. */
  public static final byte ALL_SENSES = 3;

  private Selection() {}

  public static boolean isCertainlyTrue(Column condition, int row) {
    return condition.lb()[row] == Codes.TRUE && !condition.isMaybeNull(row);
  }

  public static boolean isGuessedTrue(Column condition, int row) {
    return condition.guess()[row] == Codes.TRUE;
  }

  public static boolean isPossiblyTrue(Column condition, int row) {
    return condition.ub()[row] == Codes.TRUE;
  }

  /** Keeps the rows that can pass, in order; those that can also fail become optional. */
  public static AuRelation filter(AuRelation input, Column condition) {
    return filter(input, senses(condition));
  }

  /** In how many senses the condition is true for each row. */
  public static byte[] senses(Column condition) {
    byte[] senses = new byte[condition.size()];
    long[] lb = condition.lb();
    long[] guess = condition.guess();
    long[] ub = condition.ub();
    for (int row = 0; row < senses.length; row++) {
      // Of TRUE, FALSE and NULL only the first is odd, which saves a branch.
      senses[row] =
          (byte)
              ((condition.isMaybeNull(row) ? 0 : lb[row] & 1) + (guess[row] & 1) + (ub[row] & 1));
    }
    return senses;
  }

  /** The same, given the condition's {@link #senses}. */
  public static AuRelation filter(AuRelation input, byte[] senses) {
    Passing passing = passing(senses);
    return keep(input, passing.rows, passing.presence);
  }

  /** The ascending rows that can pass a condition, and in which worlds they do. */
  public record Passing(int[] rows, Multiplicities presence) {}

  public static Passing passing(byte[] senses) {
    int parts = Parallel.parts(senses.length);
    List<Integer> sizes = Parallel.mapRanges(senses.length, (from, to) -> count(senses, from, to));
    int[] rows = new int[sizes.stream().mapToInt(size -> size).sum()];
    byte[] presence = new byte[rows.length];
    Parallel.forEach(
        parts,
        senses.length,
        part -> {
          int start = sizes.subList(0, part).stream().mapToInt(size -> size).sum();
          list(
              senses,
              Parallel.start(part, parts, senses.length),
              rows,
              presence,
              start,
              start + sizes.get(part));
        });
    return new Passing(rows, Multiplicities.ofPresence(presence));
  }

  private static int count(byte[] senses, int from, int to) {
    int count = 0;
    for (int row = from; row < to; row++) {
      count += -senses[row] >>> (Integer.SIZE - 1);
    }
    return count;
  }

  /** Fills some places with the rows that can pass, from the given one on. */
  private static void list(
      byte[] senses, int first, int[] rows, byte[] presence, int from, int to) {
    int place = from;
    for (int row = first; place < to; row++) {
      rows[place] = row;
      presence[place] = (byte) (senses[row] - 1);
      place += -senses[row] >>> (Integer.SIZE - 1);
    }
  }

  private static AuRelation keep(AuRelation input, int[] rows, Multiplicities passed) {
    if (passed.isOnes()) {
      return rows.length == input.size() ? input : input.gather(rows);
    }
    Multiplicities counts = input.multiplicities().gather(rows).onlyWhere(passed);
    return rows.length == input.size()
        ? new AuRelation(input.columns(), counts, input.position())
        : input.gather(rows, counts);
  }
}
