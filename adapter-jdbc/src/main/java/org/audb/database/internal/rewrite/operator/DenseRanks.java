package org.audb.database.internal.rewrite.operator;

import java.util.ArrayList;
import java.util.List;
import org.audb.database.internal.rewrite.operator.EndpointSweep.Edge;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.RunningFolds.Extent;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.WindowClause;
import org.audb.database.internal.rewrite.value.SqlValue;

/**
 * Counts the distinct keys before a row. One row stands for all that are known to share a key. Rows
 * with uncertain keys may all differ from the rest, or may all be equal.
 */
final class DenseRanks {
  private DenseRanks() {}

  /** The sweep must be one of the rows by the keys, in which ties are peers. */
  static SqlValue keysBefore(PartitionedRows rows, List<BoundedKey> keys, EndpointSweep sweep) {
    Expr single = sweep.isSingle();
    Expr standsForPoint = isFirst(rows, keys, single, rows.isCertain());
    Expr least = before(sweep, Edge.END, Sql.and(standsForPoint, rows.isCertain()), Edge.START);
    Expr started = before(sweep, Edge.START, Sql.or(standsForPoint, Sql.not(single)), Edge.END);
    if (single.equals(Sql.TRUE) && rows.isCertain().equals(Sql.TRUE)) {
      return SqlValue.count(least, least, least);
    }
    Expr some = Sql.isPositive(before(sweep, Edge.END, rows.isCertain(), Edge.START));
    return SqlValue.count(
        sweep.output().target().greatest(least, Sql.flag(some)),
        before(sweep, Edge.GUESS, isFirst(rows, keys, rows.isGuessed(), Sql.TRUE), Edge.GUESS),
        Sql.minus(started, Sql.flag(Sql.not(single))));
  }

  /**
   * Picks one of the rows that meet a condition for each guessed key, a preferred one if it can.
   */
  private static Expr isFirst(
      PartitionedRows rows, List<BoundedKey> keys, Expr condition, Expr preferred) {
    StepRows input = rows.rows();
    List<Expr> peers = new ArrayList<>(rows.partition());
    keys.forEach(key -> peers.add(key.byGuess(input).column()));
    Expr merit =
        input.column(
            "merit", Sql.plus(Sql.times(Sql.flag(condition), Sql.TWO), Sql.flag(preferred)));
    List<OrderItem> order = List.of(OrderItem.descending(merit), OrderItem.ascending(rows.id()));
    Expr place = input.column("peer", WindowClause.ordered(peers, order).rowNumber());
    return input.column("first", Sql.and(condition, Sql.equal(place, Sql.ONE)));
  }

  private static Expr before(EndpointSweep sweep, Edge from, Expr condition, Edge at) {
    return sweep.fold(from, SqlFold.count(condition), at, Extent.BEFORE_PEERS);
  }
}
