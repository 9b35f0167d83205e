package org.audb.core.internal.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.overlap.OverlapIndex;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Inner and outer joins. Rows come in the order of the left input, then of the right. A padded left
 * row follows its matches, and padded right rows come last.
 */
public final class Join {

  private static final int PADDING = -1;

  // What is known of a pair, as bits; and of a row, as the union over its pairs.
  private static final int POSSIBLE = 1;
  private static final int GUESSED = 2;
  private static final int CERTAIN = 4;
  private static final int ALWAYS = POSSIBLE | GUESSED | CERTAIN;

  private final AuRelation left;
  private final AuRelation right;
  private final boolean padsLeftRows;
  private final Matching matching;
  private final Budget budget;
  private final int arrays;
  private final IntList leftRows = new IntList();
  private final IntList rightRows = new IntList();
  private final byte[] rightMatches;

  /** In which senses each result row passes. Its inputs' multiplicities are not yet applied. */
  private byte[] senses = new byte[16];

  private Join(
      AuRelation left, AuRelation right, boolean padsLeftRows, Matching matching, Budget budget) {
    this.left = left;
    this.right = right;
    this.padsLeftRows = padsLeftRows;
    this.matching = matching;
    this.budget = budget;
    this.arrays = left.arrayCount() + right.arrayCount() + 4;
    this.rightMatches = new byte[right.size()];
  }

  /**
   * The columns of the left input, then those of the right.
   *
   * @param padsLeftRows whether a left row without a match is kept, as in a LEFT or FULL join
   */
  public static AuRelation of(
      AuRelation left,
      AuRelation right,
      JoinCondition condition,
      boolean padsLeftRows,
      boolean padsRightRows,
      Environment environment) {
    Matching matching = new Matching(left, right, condition, environment);
    AuRelation hashed =
        padsRightRows
            ? null
            : HashJoin.of(left, right, matching, padsLeftRows, environment.budget());
    if (hashed != null) {
      return hashed;
    }
    Join join = new Join(left, right, padsLeftRows, matching, environment.budget());
    join.findPairs();
    for (int row = 0; padsRightRows && row < right.size(); row++) {
      join.add(PADDING, row, unmatched(join.rightMatches[row]));
    }
    return join.result();
  }

  private void findPairs() {
    if (matching.matchesEveryPair()) {
      JoinSize.admit((long) left.size() * right.size(), left, right, arrays, budget);
    }
    List<OverlapIndex> indexes = matching.indexes(Truth.POSSIBLE);
    if (!matching.hasResidual()) {
      indexes.forEach(index -> JoinSize.admit(index, left, right, arrays, budget));
    }
    IntList found = new IntList();
    IntList batchLeft = new IntList();
    IntList batchRight = new IntList();
    int first = 0;
    for (int row = 0; row < left.size(); row++) {
      budget.poll(row);
      found.clear();
      for (int index = 0; index < indexes.size(); index++) {
        indexes.get(index).collect(row, found, Integer.MAX_VALUE);
      }
      found.sortDistinct();
      for (int index = 0; index < found.size(); index++) {
        batchLeft.add(row);
        batchRight.add(found.get(index));
      }
      if (batchLeft.size() >= Matching.BATCH || row == left.size() - 1) {
        judge(first, row + 1, batchLeft.toArray(), batchRight.toArray());
        JoinSize.admit(leftRows.size(), left, right, arrays, budget);
        batchLeft.clear();
        batchRight.clear();
        first = row + 1;
      }
    }
  }

  /** Adds the result rows of some consecutive left rows, given all their candidate pairs. */
  private void judge(int from, int to, int[] lefts, int[] rights) {
    boolean[] guessed = matching.keysHold(Truth.GUESSED, lefts, rights);
    boolean[] certain = matching.keysHold(Truth.CERTAIN, lefts, rights);
    Column residual = matching.residual(lefts, rights, guessed);
    int pair = 0;
    for (int row = from; row < to; row++) {
      int matches = 0;
      for (; pair < lefts.length && lefts[pair] == row; pair++) {
        int other = rights[pair];
        int sense =
            (holds(Truth.POSSIBLE, residual, pair) ? POSSIBLE : 0)
                | (guessed[pair] && holds(Truth.GUESSED, residual, pair) ? GUESSED : 0)
                | (certain[pair] && holds(Truth.CERTAIN, residual, pair) ? CERTAIN : 0);
        add(row, other, sense);
        matches |= sense & presence(right.multiplicities(), other);
        rightMatches[other] |= (byte) (sense & presence(left.multiplicities(), row));
      }
      if (padsLeftRows) {
        add(row, PADDING, unmatched(matches));
      }
    }
  }

  private static boolean holds(Truth truth, @Nullable Column residual, int pair) {
    return residual == null || truth.holds(residual, pair);
  }

  private static int presence(Multiplicities counts, int row) {
    return POSSIBLE | (counts.sg(row) > 0 ? GUESSED : 0) | (counts.lb(row) > 0 ? CERTAIN : 0);
  }

  /** Negates: a row is certainly unmatched if no match is possible, and the other way round. */
  private static int unmatched(int matches) {
    return ((matches & CERTAIN) == 0 ? POSSIBLE : 0)
        | ((matches & GUESSED) == 0 ? GUESSED : 0)
        | ((matches & POSSIBLE) == 0 ? CERTAIN : 0);
  }

  private void add(int leftRow, int rightRow, int sense) {
    if ((sense & POSSIBLE) != 0) {
      if (leftRows.size() == senses.length) {
        senses = Arrays.copyOf(senses, senses.length + senses.length / 2);
      }
      senses[leftRows.size()] = (byte) sense;
      leftRows.add(leftRow);
      rightRows.add(rightRow);
    }
  }

  private AuRelation result() {
    int[] lefts = leftRows.toArray();
    int[] rights = rightRows.toArray();
    List<Column> columns = new ArrayList<>(gather(left, lefts));
    columns.addAll(gather(right, rights));
    boolean ones = left.multiplicities().isOnes() && right.multiplicities().isOnes();
    for (int row = 0; ones && row < lefts.length; row++) {
      ones = senses[row] == ALWAYS;
    }
    return new AuRelation(
        columns,
        ones
            ? Multiplicities.ones(lefts.length)
            : Multiplicities.of(
                copies(Truth.CERTAIN, CERTAIN, lefts, rights),
                copies(Truth.GUESSED, GUESSED, lefts, rights),
                copies(Truth.POSSIBLE, POSSIBLE, lefts, rights)));
  }

  private long[] copies(Truth truth, int sense, int[] lefts, int[] rights) {
    long[] copies = new long[lefts.length];
    try {
      for (int row = 0; row < copies.length; row++) {
        if ((senses[row] & sense) != 0) {
          copies[row] =
              Math.multiplyExact(
                  lefts[row] == PADDING ? 1 : truth.copies(left.multiplicities(), lefts[row]),
                  rights[row] == PADDING ? 1 : truth.copies(right.multiplicities(), rights[row]));
        }
      }
    } catch (ArithmeticException e) {
      throw new AuException(
          Category.OVERFLOW, "Overflow: the multiplicity of a joined row does not fit BIGINT", e);
    }
    return copies;
  }

  /** Where each row is kept once, nothing needs copying. */
  private static List<Column> gather(AuRelation input, int[] rows) {
    boolean same = rows.length == input.size();
    for (int row = 0; same && row < rows.length; row++) {
      same = rows[row] == row;
    }
    return same ? input.columns() : Gather.columns(input.columns(), rows);
  }
}
