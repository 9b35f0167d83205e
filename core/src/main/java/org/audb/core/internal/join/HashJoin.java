package org.audb.core.internal.join;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.Selection;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/**
 * A join that pairs rows by its certain equalities, whole columns at a time, and then filters the
 * pairs by the rest of its condition. It serves where that rest sees few pairs for each row.
 */
final class HashJoin {
  private static final int PAIRS_PER_ROW = 2;

  private final AuRelation left;
  private final AuRelation right;
  private int @Nullable [] lefts;
  private int[] rights;
  private Multiplicities counts;

  private HashJoin(AuRelation left, AuRelation right, EqualKeys.Pairs pairs) {
    this.left = left;
    this.right = right;
    lefts = pairs.lefts();
    rights = pairs.rights();
    Multiplicities own =
        lefts == null ? left.multiplicities() : left.multiplicities().gather(lefts);
    Multiplicities other = right.multiplicities().gather(rights);
    counts = other.isAtMostOnes() ? own.onlyWhere(other) : other.onlyWhere(own);
  }

  /** An inner join, or one that pads left rows; null if this method does not serve. */
  static @Nullable AuRelation of(
      AuRelation left, AuRelation right, Matching matching, boolean pads, Budget budget) {
    List<Matching.Sides> orders = matching.orderKeys();
    if (orders == null) {
      return null;
    }
    boolean filters = !orders.isEmpty() || matching.hasResidual();
    boolean countable =
        pads
            ? !filters && right.multiplicities().isOnes()
            : left.multiplicities().isAtMostOnes() || right.multiplicities().isAtMostOnes();
    if (!countable) {
      return null;
    }
    EqualKeys equal = matching.equalKeys();
    long count = equal.count(pads ? 1 : 0);
    if (filters && count > PAIRS_PER_ROW * ((long) left.size() + right.size())) {
      return null;
    }
    int size =
        JoinSize.admit(count, left, right, left.arrayCount() + right.arrayCount() + 1, budget);
    HashJoin join = new HashJoin(left, right, equal.pairs(pads ? 1 : 0, size));
    orders.forEach(sides -> join.keep(join.compare(sides)));
    if (matching.hasResidual()) {
      join.keep(matching.residualSenses(join.leftRows(), join.rights, join.counts));
    }
    return join.result();
  }

  private byte[] compare(Matching.Sides sides) {
    JoinKey.Comparison comparison = sides.key().comparison();
    boolean leftIsSmaller =
        comparison == JoinKey.Comparison.LESS || comparison == JoinKey.Comparison.LESS_OR_EQUAL;
    boolean strict =
        comparison == JoinKey.Comparison.LESS || comparison == JoinKey.Comparison.GREATER;
    int[] leftRows = leftRows();
    byte[] senses = new byte[rights.length];
    Order order =
        leftIsSmaller
            ? new Order(sides.left(), leftRows, sides.right(), rights, strict)
            : new Order(sides.right(), rights, sides.left(), leftRows, strict);
    Parallel.forRanges(senses.length, (from, to) -> order.judge(senses, from, to));
    return senses;
  }

  /** The test that one side of each pair is below the other, or if not strict, not above it. */
  private record Order(
      Column small, int[] smallRows, Column large, int[] largeRows, boolean strict) {
    void judge(byte[] senses, int from, int to) {
      for (int pair = from; pair < to; pair++) {
        int one = smallRows[pair];
        int other = largeRows[pair];
        boolean firm = !small.isMaybeNull(one) && !large.isMaybeNull(other);
        senses[pair] =
            (byte)
                (holds(small.lb()[one], large.ub()[other])
                    + holds(small.guess()[one], large.guess()[other])
                    + (firm ? holds(small.ub()[one], large.lb()[other]) : 0));
      }
    }

    private int holds(long code, long other) {
      if (code == Codes.NULL || other == Codes.NULL) {
        return 0;
      }
      return strict ? Codes.oneIfBelow(code, other) : 1 - Codes.oneIfBelow(other, code);
    }
  }

  private void keep(byte[] senses) {
    Selection.Passing passing = Selection.passing(senses);
    lefts = lefts == null ? passing.rows() : Gather.ints(lefts, passing.rows());
    rights = Gather.ints(rights, passing.rows());
    counts = counts.gather(passing.rows()).onlyWhere(passing.presence());
  }

  private int[] leftRows() {
    return lefts == null ? IntStream.range(0, rights.length).toArray() : lefts;
  }

  private AuRelation result() {
    List<Column> columns =
        new ArrayList<>(lefts == null ? left.columns() : Gather.columns(left.columns(), lefts));
    columns.addAll(Gather.columns(right.columns(), rights));
    return new AuRelation(columns, counts);
  }
}
