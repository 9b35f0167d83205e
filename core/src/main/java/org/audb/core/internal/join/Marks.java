package org.audb.core.internal.join;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.overlap.OverlapIndex;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/**
 * Tells for each left row whether it has a match on the right. The search for a row stops at its
 * first match, so the cost does not grow with the number of matching pairs.
 */
public final class Marks {
  private static final int FIRST_TRIES = 2;
  private static final int TRIES_GROWTH = 8;
  private static final Coding BOOLEANS = Coding.of(ValueType.BOOLEAN);

  private final Matching matching;
  private final Budget budget;

  private Marks(Matching matching, Budget budget) {
    this.matching = matching;
    this.budget = budget;
  }

  /** EXISTS: a BOOLEAN column that is never NULL. */
  public static Column exists(
      AuRelation left, AuRelation right, JoinCondition condition, Environment environment) {
    Matching matching = new Matching(left, right, condition, environment);
    List<Matching.Sides> orders = matching.orderKeys();
    if (orders != null
        && orders.isEmpty()
        && !matching.hasResidual()
        && right.multiplicities().isOnes()) {
      return Column.certain(BOOLEANS, matching.equalKeys().marks());
    }
    Marks marks = new Marks(matching, environment.budget());
    long[] certain = marks.search(Truth.CERTAIN, new long[left.size()]);
    if (matching.isCertain() && right.multiplicities().isCertain()) {
      return Column.certain(BOOLEANS, certain);
    }
    long[] guessed = marks.search(Truth.GUESSED, certain);
    return Column.of(BOOLEANS, certain, guessed, marks.search(Truth.POSSIBLE, guessed), null);
  }

  /** NOT EXISTS, given EXISTS. */
  public static Column not(Column exists) {
    return Column.of(BOOLEANS, not(exists.ub()), not(exists.guess()), not(exists.lb()), null);
  }

  /**
   * IN and ANY: true if the comparison is true for some right row, else NULL if it is unknown for
   * one, else false.
   *
   * @param isTrue whether some right row makes the comparison true
   * @param notFalse whether some right row makes it true or unknown
   * @param operands the compared values of the left rows
   * @param nullOnRight whether any compared value of a right row can be NULL
   */
  public static Column threeValued(
      Column isTrue, Column notFalse, List<Column> operands, boolean nullOnRight) {
    int size = isTrue.size();
    long[] lb = new long[size];
    long[] guess = new long[size];
    long[] ub = new long[size];
    boolean[] maybeNull = new boolean[size];
    for (int row = 0; row < size; row++) {
      boolean meetsNull = nullOnRight;
      for (int index = 0; index < operands.size(); index++) {
        meetsNull |= operands.get(index).canBeNull(row);
      }
      boolean canBeTrue = isTrue.ub()[row] == Codes.TRUE;
      boolean canBeFalse = notFalse.lb()[row] == Codes.FALSE;
      if (canBeTrue || canBeFalse) {
        lb[row] = canBeFalse ? Codes.FALSE : Codes.TRUE;
        ub[row] = isTrue.ub()[row];
        maybeNull[row] = meetsNull && isTrue.lb()[row] < notFalse.ub()[row];
      } else {
        lb[row] = Codes.NULL;
        ub[row] = Codes.NULL;
      }
      guess[row] = isTrue.guess()[row] < notFalse.guess()[row] ? Codes.NULL : isTrue.guess()[row];
    }
    return Column.of(BOOLEANS, lb, guess, ub, maybeNull);
  }

  private static long[] not(long[] marks) {
    long[] negated = new long[marks.length];
    Arrays.setAll(negated, row -> Codes.TRUE - marks[row]);
    return negated;
  }

  /** The rows with a match in that sense. Those already marked are known to have one. */
  private long[] search(Truth truth, long[] known) {
    long[] marks = known.clone();
    int[] open = IntList.where(marks.length, row -> marks[row] == Codes.FALSE);
    if (open.length == 0) {
      return marks;
    }
    for (OverlapIndex index : matching.indexes(truth)) {
      int[] pending = open;
      int tried = 0;
      int tries = matching.hasResidual() ? FIRST_TRIES : 1;
      while (pending.length > 0) {
        pending = round(truth, index, pending, tried, tries, marks);
        tried = tries;
        tries = (int) Math.min((long) tries * TRIES_GROWTH, Integer.MAX_VALUE);
      }
    }
    return marks;
  }

  /** Judges more candidates of each row, and returns the unmarked rows that may have yet more. */
  private int[] round(
      Truth truth, OverlapIndex index, int[] rows, int tried, int tries, long[] marks) {
    IntList found = new IntList();
    IntList lefts = new IntList();
    IntList rights = new IntList();
    IntList unfinished = new IntList();
    for (int place = 0; place < rows.length; place++) {
      budget.poll(place);
      int row = rows[place];
      found.clear();
      if (marks[row] == Codes.FALSE) {
        index.collect(row, found, tries);
      }
      for (int candidate = tried; candidate < found.size(); candidate++) {
        lefts.add(row);
        rights.add(found.get(candidate));
      }
      if (found.size() == tries) {
        unfinished.add(row);
      }
      if (lefts.size() >= Matching.BATCH || place == rows.length - 1) {
        judge(truth, lefts.toArray(), rights.toArray(), marks);
        lefts.clear();
        rights.clear();
      }
    }
    return Arrays.stream(unfinished.toArray()).filter(row -> marks[row] == Codes.FALSE).toArray();
  }

  private void judge(Truth truth, int[] lefts, int[] rights, long[] marks) {
    budget.poll();
    Column residual =
        matching.hasResidual()
            ? matching.residual(lefts, rights, matching.keysHold(Truth.GUESSED, lefts, rights))
            : null;
    for (int pair = 0; pair < lefts.length; pair++) {
      if (residual == null || truth.holds(residual, pair)) {
        marks[lefts[pair]] = Codes.TRUE;
      }
    }
  }
}
