package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.less;
import static org.audb.database.internal.rewrite.sql.Sql.plus;
import static org.audb.database.internal.rewrite.sql.Sql.times;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StepRows;

/**
 * Joins intervals that may overlap, by an equi-join on buckets, which needs no range index.
 *
 * <p>Two runs of buckets overlap if the right one starts within the left, or the left starts within
 * the rest of the right. Each bucket has a key for either case, so a pair meets exactly once,
 * however long its intervals are.
 */
final class OverlapJoin {
  /** Integers from zero up, both included, in each of some rows. */
  record Interval(StepRows rows, Expr first, Expr last) {}

  private final StepRows left;
  private final StepRows right;
  private final Expr sameBucket;

  OverlapJoin(Interval leftSide, Interval rightSide, int width) {
    Expr leftFirst = bucket(leftSide.rows(), leftSide.first(), width);
    StepRows.Series lefts =
        leftSide
            .rows()
            .series("bucket", plus(leftFirst, -1), bucket(leftSide.rows(), leftSide.last(), width));
    Expr leftKey =
        when(less(lefts.number(), leftFirst), startsLater(leftFirst), startsHere(lefts.number()));
    Expr rightFirst = bucket(rightSide.rows(), rightSide.first(), width);
    StepRows.Series rights =
        rightSide
            .rows()
            .series("bucket", rightFirst, bucket(rightSide.rows(), rightSide.last(), width));
    Expr rightKey =
        when(
            less(rightFirst, rights.number()),
            startsLater(rights.number()),
            startsHere(rightFirst));
    this.left = lefts.rows();
    this.right = rights.rows().sealed("other");
    this.sameBucket = Sql.equal(left.column("slot", leftKey), right.column("slot", rightKey));
  }

  /** A value of the right row, under a name that the left row does not have. */
  Expr fromRight(Expr value) {
    return right.define("other", value);
  }

  /** The pairs that share a bucket and meet a condition. */
  StepRows on(Expr condition) {
    return left.join("pairs", right, Sql.and(sameBucket, condition));
  }

  private static Expr bucket(StepRows rows, Expr number, int width) {
    return rows.define("bucket", rows.target().divideIntegers(number, Sql.number(width)));
  }

  private static Expr startsHere(Expr bucket) {
    return times(bucket, Sql.TWO);
  }

  private static Expr startsLater(Expr bucket) {
    return plus(startsHere(bucket), 1);
  }
}
