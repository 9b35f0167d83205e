package org.audb.core.internal.expression;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.audb.core.internal.relation.Column;

/** The rows that can reach an operand of a lazy operator, such as CASE or AND. */
final class Branch {
  private static final int POSSIBLY = 1;
  private static final int IN_GUESS = 2;
  private static final int CERTAINLY = 4;

  private final Rows all;
  private final int[] places;
  private final byte[] reaches;

  private Branch(Rows all, int[] places, byte[] reaches) {
    this.all = all;
    this.places = places;
    this.reaches = reaches;
  }

  /** The first operand, which every row reaches in every world. */
  static Branch first(Rows rows) {
    int[] places = new int[rows.size()];
    Arrays.setAll(places, row -> row);
    byte[] reaches = new byte[places.length];
    Arrays.fill(reaches, (byte) reach(true, true, true));
    return new Branch(rows, places, reaches);
  }

  /** In which worlds a row passes a guard. */
  static int reach(boolean possibly, boolean inGuess, boolean certainly) {
    return (possibly ? POSSIBLY : 0) | (inGuess ? IN_GUESS : 0) | (certainly ? CERTAINLY : 0);
  }

  /** The rows of this branch that can pass a guard, which gives the {@link #reach} of each. */
  Branch narrow(IntUnaryOperator guard) {
    int[] keptPlaces = new int[places.length];
    byte[] keptReaches = new byte[places.length];
    int kept = 0;
    for (int row = 0; row < places.length; row++) {
      int reach = reaches[row] & guard.applyAsInt(row);
      keptPlaces[kept] = places[row];
      keptReaches[kept] = (byte) reach;
      kept += reach & POSSIBLY;
    }
    return new Branch(all, Arrays.copyOf(keptPlaces, kept), Arrays.copyOf(keptReaches, kept));
  }

  Column evaluate(Term term) {
    all.budget().poll();
    return term.evaluate(all.subset(places, this::isReachedInGuess, this::isAlwaysReached));
  }

  int size() {
    return places.length;
  }

  /** Where a row of this branch stands among the rows of the operator. */
  int place(int row) {
    return places[row];
  }

  boolean isReachedInGuess(int row) {
    return (reaches[row] & IN_GUESS) != 0;
  }

  boolean isAlwaysReached(int row) {
    return (reaches[row] & CERTAINLY) != 0;
  }
}
