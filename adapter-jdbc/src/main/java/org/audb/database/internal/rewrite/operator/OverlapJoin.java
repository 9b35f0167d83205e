package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.less;
import static org.audb.database.internal.rewrite.sql.Sql.plus;
import static org.audb.database.internal.rewrite.sql.Sql.times;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Sql;

/**
 * Joins intervals that may overlap, by an equi-join on buckets, which needs no range index.
 *
 * <p>Two runs of buckets overlap if the right one starts within the left, or the left starts within
 * the rest of the right. Each bucket has a key for either case, so a pair meets exactly once,
 * however long its intervals are.
 */
final class OverlapJoin {
  /** Integers from zero up, both included, in each of some rows. */
  record Interval(Rows rows, String first, String last) {}

  private final Rows left;
  private final Rows right;
  private final String sameBucket;

  OverlapJoin(Interval leftSide, Interval rightSide, int width) {
    String leftFirst = bucket(leftSide.rows(), leftSide.first(), width);
    Rows.Series lefts =
        leftSide
            .rows()
            .series("bucket", plus(leftFirst, -1), bucket(leftSide.rows(), leftSide.last(), width));
    String leftKey =
        when(less(lefts.number(), leftFirst), startsLater(leftFirst), startsHere(lefts.number()));
    String rightFirst = bucket(rightSide.rows(), rightSide.first(), width);
    Rows.Series rights =
        rightSide
            .rows()
            .series("bucket", rightFirst, bucket(rightSide.rows(), rightSide.last(), width));
    String rightKey =
        when(
            less(rightFirst, rights.number()),
            startsLater(rights.number()),
            startsHere(rightFirst));
    this.left = lefts.rows();
    this.right = rights.rows().sealed("other");
    this.sameBucket = Sql.equal(left.column("slot", leftKey), right.column("slot", rightKey));
  }

  /** A value of the right row, under a name that the left row does not have. */
  String fromRight(String value) {
    return right.define("other", value);
  }

  /** The pairs that share a bucket and meet a condition. */
  Rows on(String condition) {
    return left.join("pairs", right, Sql.and(sameBucket, condition));
  }

  private static String bucket(Rows rows, String number, int width) {
    return rows.define("bucket", rows.target().divideIntegers(number, Sql.number(width)));
  }

  private static String startsHere(String bucket) {
    return times(bucket, "2");
  }

  private static String startsLater(String bucket) {
    return plus(startsHere(bucket), 1);
  }
}
