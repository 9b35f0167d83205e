package org.audb.database.internal.rewrite;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelFieldCollation;
import org.audb.database.internal.rewrite.operator.BoundedKey;
import org.audb.database.internal.rewrite.operator.SqlRelation;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.value.SqlRange;

/**
 * Leaves out, before they are sorted, the rows that cannot change a top k.
 *
 * <p>Take any k certain rows, and the latest value that their first key can have. A row that starts
 * after it has k rows before it in every world, so only those that reach this <i>cut</i> can be in
 * the answer. Their positions are not capped at k: they count every row that can come before them.
 * So a second cut lies at the latest value of those rows, and all that reach it are sorted. For
 * example, of [1..2], [2..9], [8..8] and [10..12] with k = 1, the cuts are 2 and 9, and the last
 * row is left out. Where there are too few certain rows, or one has no latest value, the cut is
 * NULL and all rows are sorted.
 */
final class TopCut {
  /** The input of the sort, in the three ways that it is read. */
  interface SortInput {
    /** Some of the rows. It is best if they are the first certain ones in the guess world. */
    SqlRelation sample();

    /** The rows that reach a cut, and maybe more. A cut of NULL gives all rows, or else none. */
    SqlRelation reaching(BoundedKey key, Expr cut, boolean orElseAll);
  }

  private final RelFieldCollation order;
  private final long limit;

  TopCut(RelFieldCollation order, long limit) {
    this.order = order;
    this.limit = limit;
  }

  SqlRelation apply(SortInput input) {
    SqlRelation sample = input.sample();
    BoundedKey key = keyOf(sample);
    SqlRange range = key.value().range();
    Expr counts = Sql.and(sample.counts().isCertain(), Sql.not(range.canNull()));
    StepRows sure =
        sample.rows().filter("sure", Sql.and(counts, Sql.not(range.lacks(key.descending()))));
    StepRows summary = sure.group("cut", List.of());
    Expr enough = Sql.atMost(Sql.number(limit), summary.take("rows", SqlFold.count(Sql.TRUE)));
    Expr cut = summary.lookUp("cut", Sql.when(enough, latest(summary, key)));

    SqlRelation near = input.reaching(key, cut, false);
    BoundedKey nearKey = keyOf(near);
    SqlRange nearRange = nearKey.value().range();
    StepRows reach = near.rows().group("reach", List.of());
    Expr endless =
        Sql.or(
            nearRange.lacks(key.descending()), key.nullsFirst() ? Sql.FALSE : nearRange.canNull());
    Expr ends = Sql.equal(reach.take("endless", SqlFold.count(endless)), Sql.ZERO);
    return input.reaching(key, reach.lookUp("reach", Sql.when(ends, latest(reach, nearKey))), true);
  }

  /** Rows that are computed once, and then filtered. */
  SortInput computed(SqlRelation input) {
    return new SortInput() {
      @Override
      public SqlRelation sample() {
        return firstCertain(input);
      }

      @Override
      public SqlRelation reaching(BoundedKey key, Expr cut, boolean orElseAll) {
        SqlRange range = key.value().range();
        Expr near = range.bound(!key.descending());
        Expr test = key.descending() ? Sql.atMost(cut, near) : Sql.atMost(near, cut);
        Expr reaches =
            Sql.or(
                Sql.and(range.canValue(), Sql.or(test, range.lacks(!key.descending()))),
                key.nullsFirst() ? range.canNull() : Sql.FALSE);
        Expr kept = Sql.when(Sql.isNull(cut), Sql.truth(orElseAll), reaches);
        return input.with(input.rows().filter("near", kept), input.columns());
      }
    };
  }

  /**
   * Rows whose key is a column of a table, which is read anew each time.
   *
   * @param rest computes the sort's input from rows of the table
   * @param filtered whether that may drop some, so that the table's first rows are no sample
   */
  SortInput stored(StoredScan scan, int column, UnaryOperator<SqlRelation> rest, boolean filtered) {
    return new SortInput() {
      @Override
      public SqlRelation sample() {
        return filtered
            ? firstCertain(rest.apply(scan.all()))
            : rest.apply(scan.first(column, order.direction.isDescending(), limit));
      }

      @Override
      public SqlRelation reaching(BoundedKey key, Expr cut, boolean orElseAll) {
        return rest.apply(scan.reaching(column, key, cut, orElseAll));
      }
    };
  }

  private SqlRelation firstCertain(SqlRelation input) {
    BoundedKey key = keyOf(input);
    Expr hasValue = Sql.not(key.value().guessIsNull());
    StepRows rows = input.rows().filter("certain", Sql.and(input.counts().isCertain(), hasValue));
    OrderItem byGuess =
        new OrderItem(rows.column("key", key.value().guess()), key.descending(), key.descending());
    return input.with(rows.first(List.of(byGuess), limit), input.columns());
  }

  private BoundedKey keyOf(SqlRelation rows) {
    return BoundedKey.of(
        rows.columns().get(order.getFieldIndex()), order.direction, order.nullDirection);
  }

  private static Expr latest(StepRows group, BoundedKey key) {
    SqlRange range = key.value().range();
    Expr far = range.boundOrNull(key.descending());
    return group.take(
        "latest",
        key.descending() ? SqlFold.min(range.type(), far) : SqlFold.max(range.type(), far));
  }
}
