package org.audb.database.internal.rewrite.operator;

import java.util.List;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.operator.EndpointSweep.Edge;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.PartitionTotals;
import org.audb.database.internal.rewrite.sql.RunningFolds.Extent;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.value.SqlRange;
import org.audb.database.internal.rewrite.value.SqlValue;

/**
 * The first key of the rows in a top k. At least k copies are sure to come no later than the
 * <i>cut</i>, so no later value is ever among the first k. Of 1, 4 and [2..9], the last is in the
 * top 2 only as [2..4].
 *
 * @param rows those that can be in the top k, with the value in reach
 */
record NarrowedKey(StepRows rows, SqlValue value) {
  /** {@code top} has the rows of the sweep that can be in the top k. */
  static NarrowedKey of(
      StepRows top, EndpointSweep sweep, BoundedKey key, SqlCounts counts, long k) {
    SqlRange range = key.value().range();
    Expr ended =
        sweep.fold(
            Edge.END, SqlFold.sum(ValueType.BIGINT, counts.lb()), Edge.END, Extent.THROUGH_ROW);
    Expr limit = Sql.number(k);
    Expr isKth = Sql.and(Sql.less(Sql.minus(ended, counts.lb()), limit), Sql.atMost(limit, ended));
    Expr endsInValue = key.nullsFirst() ? range.canValue() : Sql.not(range.canNull());
    PartitionTotals all = new PartitionTotals(top, List.of());
    Expr cut =
        all.fold(
            SqlFold.max(range.type(), range.bound(key.descending()))
                .where(Sql.and(isKth, endsInValue)));
    return new NarrowedKey(all.output(), upTo(all.output(), key, cut));
  }

  /** A guess beyond the cut is outside the guess world, and moves to the cut. NULL cuts nothing. */
  private static SqlValue upTo(StepRows rows, BoundedKey key, Expr cut) {
    SqlRange range = key.value().range();
    boolean descending = key.descending();
    Expr near = range.bound(!descending);
    Expr far =
        rows.column(
            "far",
            rows.target().extremeOf(List.of(range.bound(descending), cut), !descending, false));
    Expr canNull = key.nullsFirst() ? range.canNull() : Sql.and(range.canNull(), Sql.isNull(cut));
    // Only as a NULL that comes first can a row be here whose values all lie beyond the cut.
    Expr canValue =
        key.nullsFirst() && range.isNullable()
            ? Sql.and(range.canValue(), Sql.not(isBeyond(near, cut, descending)))
            : range.canValue();
    Expr moves =
        Sql.or(
            Sql.and(key.value().guessIsNull(), Sql.not(canNull)),
            isBeyond(key.value().guess(), cut, descending));
    return new SqlValue(
            Sql.when(moves, Sql.when(canValue, far), key.value().guess()),
            new SqlRange(
                range.type(),
                descending ? far : near,
                descending ? near : far,
                canNull,
                canValue,
                range.shape()))
        .definedIn(rows, "narrowed");
  }

  private static Expr isBeyond(Expr value, Expr cut, boolean descending) {
    return Sql.coalesce(descending ? Sql.less(value, cut) : Sql.less(cut, value), Sql.FALSE);
  }
}
