package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.ZERO;
import static org.audb.database.internal.rewrite.sql.Sql.atMost;
import static org.audb.database.internal.rewrite.sql.Sql.less;
import static org.audb.database.internal.rewrite.sql.Sql.plus;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelFieldCollation;
import org.audb.database.internal.rewrite.operator.EndpointSweep.Edge;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.value.SqlValue;

/** ORDER BY, LIMIT and OFFSET. */
public final class SortRewrite {
  /** The last position when there is no LIMIT. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  private SortRewrite() {}

  /**
   * The copies that can be at a position after {@code offset} and up to {@code last}. Without keys
   * they keep the order in which they arrive.
   */
  public static SqlRelation sort(
      SqlRelation input, List<RelFieldCollation> order, long offset, long last) {
    List<BoundedKey> keys =
        order.isEmpty()
            ? input.arrival()
            : order.stream()
                .map(
                    key ->
                        BoundedKey.of(
                            input.columns().get(key.getFieldIndex()),
                            key.direction,
                            key.nullDirection))
                .toList();
    boolean certainKeys = keys.stream().allMatch(key -> key.value().isPoint());
    SqlRelation source = certainKeys ? shortened(input, keys, last) : input.identified();
    if (certainKeys && !source.counts().isOnes()) {
      // Equal rows must not change places between one running sum and the next.
      source = source.identified();
    }
    SqlCounts counts = source.counts();
    Expr id = certainKeys ? Sql.NULL : source.id();
    EndpointSweep sweep = new EndpointSweep(source.rows(), List.of(), id, keys, source.order());
    Expr least = sweep.others(Edge.END, counts.lb(), Edge.START);
    Expr guess = sweep.others(Edge.GUESS, counts.sg(), Edge.GUESS);
    Expr most = sweep.others(Edge.START, counts.ub(), Edge.END);
    Expr limit = Sql.number(last);
    StepRows rows = sweep.output().filter("top", last == UNLIMITED ? Sql.TRUE : less(least, limit));
    List<SqlValue> columns = new ArrayList<>(source.columns());
    if (last != UNLIMITED && !order.isEmpty() && !keys.get(0).value().isPoint()) {
      NarrowedKey narrowed = NarrowedKey.of(rows, sweep, keys.get(0), counts, last);
      rows = narrowed.rows();
      columns.set(order.get(0).getFieldIndex(), narrowed.value());
    }
    Expr copy = ZERO;
    if (!counts.isSingle()) {
      Expr made =
          last == UNLIMITED
              ? counts.ub()
              : rows.target().least(counts.ub(), Sql.minus(limit, least));
      StepRows.Series copies = rows.series("copy", ZERO, plus(made, -1));
      rows = copies.rows();
      copy = copies.number();
      counts = counts.ofCopy(copy).definedIn(rows);
    }
    Expr own = plus(copy, 1);
    SqlValue position =
        SqlValue.count(plus(least, own), plus(guess, own), plus(most, own)).definedIn(rows, "pos");
    SqlRelation sliced = slice(source.with(rows, counts), position, offset, last);
    List<OrderItem> places = new ArrayList<>(List.of(OrderItem.ascending(position.guess())));
    if (!counts.isOnes()) {
      // A row outside the guess world shares its position, and must keep its place for later ties.
      places.add(0, OrderItem.ascending(sweep.number(Edge.GUESS, false)));
    }
    boolean onlyCuts = keys.isEmpty() && input.position() == null;
    return new SqlRelation(
        sliced.rows(),
        columns,
        sliced.counts(),
        places,
        counts.isOnes(),
        onlyCuts ? null : position);
  }

  /** The rows cannot be wholly beyond the last position, since those were never made. */
  private static SqlRelation slice(SqlRelation rows, SqlValue position, long offset, long last) {
    Expr lb = position.range().lb();
    Expr ub = position.range().ub();
    return rows.filter(
        within(lb, ub, offset, last),
        within(position.guess(), position.guess(), offset, last),
        within(ub, lb, offset, position.isPoint() ? last : UNLIMITED));
  }

  /** With certain keys and rows, the database's own top-k finds all rows that matter. */
  private static SqlRelation shortened(SqlRelation input, List<BoundedKey> keys, long last) {
    if (last == UNLIMITED || !input.counts().isOnes()) {
      return input;
    }
    List<OrderItem> order = new ArrayList<>();
    keys.forEach(key -> order.add(key.byGuess(input.rows())));
    order.addAll(input.order());
    return input.with(input.rows().first(order, last), input.columns());
  }

  private static Expr within(Expr first, Expr second, long offset, long last) {
    return Sql.and(
        offset == 0 ? Sql.TRUE : less(Sql.number(offset), first),
        last == UNLIMITED ? Sql.TRUE : atMost(second, Sql.number(last)));
  }
}
