package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.ZERO;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.isNull;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.RunningFolds;
import org.audb.database.internal.rewrite.sql.RunningFolds.Extent;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.value.SqlRange;

/**
 * The sweep over the ends of key ranges. Each row becomes three events: its earliest key, its guess
 * and its latest key. Running folds over the sorted events tell each row what certainly or possibly
 * comes before it, with no join. A row whose keys are certain is one event that is all three.
 */
final class EndpointSweep {
  /** The events of a row, in the order in which they come. */
  enum Edge {
    START,
    GUESS,
    END
  }

  private final StepRows events;
  private final Expr single;
  private final Expr edge;
  private final boolean hasEvents;
  private final List<OrderItem> keyOrder = new ArrayList<>();
  private final RunningFolds running;
  private final StepRows output;

  /**
   * Starts a sweep of each partition.
   *
   * @param id tells the rows of a partition apart; unused if all keys are certain
   * @param ties orders rows with equal keys; if it is empty they are peers
   */
  EndpointSweep(
      StepRows rows, List<Expr> partition, Expr id, List<BoundedKey> keys, List<OrderItem> ties) {
    this.single =
        rows.define("single", and(keys.stream().map(k -> k.value().range().isSingle()).toList()));
    this.hasEvents = !single.equals(TRUE);
    if (hasEvents) {
      StepRows.Series series = rows.series("edge", ZERO, when(single, ZERO, number(Edge.END)));
      this.events = series.rows();
      this.edge = series.number();
    } else {
      this.events = rows;
      this.edge = ZERO;
    }
    keys.forEach(this::addKey);
    List<OrderItem> order = new ArrayList<>(keyOrder);
    order.addAll(ties);
    if (hasEvents && !ties.isEmpty()) {
      order.add(OrderItem.ascending(edge));
    }
    this.running = new RunningFolds(events, partition, order);
    List<Expr> identity = new ArrayList<>(partition);
    identity.add(id);
    this.output = hasEvents ? running.output().regroup("swept", identity) : running.output();
  }

  /** The rows again, with the results in reach. */
  StepRows output() {
    return output;
  }

  /** Whether the row's keys are the same in every world. */
  Expr isSingle() {
    return single;
  }

  /** Folds the rows whose edge {@code from} is within an extent of this row's edge {@code at}. */
  Expr fold(Edge from, SqlFold fold, Edge at, Extent extent) {
    return fold.isZero()
        ? ZERO
        : read(running.fold(fold.where(isAt(from)), extent), fold.type(), at);
  }

  /** Adds up the weights of the other rows whose edge {@code from} comes before {@code at}. */
  Expr others(Edge from, Expr weight, Edge at) {
    Expr all = fold(from, SqlFold.sum(ValueType.BIGINT, weight), at, Extent.THROUGH_ROW);
    Expr own = from.compareTo(at) <= 0 ? weight : when(single, weight, ZERO);
    return output.define("before", Sql.minus(all, own));
  }

  /** The number of an edge among all events. */
  Expr number(Edge at, boolean peersAlike) {
    return read(peersAlike ? running.denseRank() : running.rowNumber(), ValueType.BIGINT, at);
  }

  private Expr read(Expr result, ValueType type, Edge at) {
    return hasEvents ? output.take("read", SqlFold.max(type, result).where(isAt(at))) : result;
  }

  private Expr isAt(Edge wanted) {
    if (!hasEvents) {
      return TRUE;
    }
    Expr here = Sql.equal(edge, number(wanted));
    return wanted == Edge.START ? here : Sql.or(single, here);
  }

  private void addKey(BoundedKey key) {
    SqlRange range = key.value().range();
    if (range.isPoint()) {
      keyOrder.add(key.byGuess(events));
      return;
    }
    boolean lowerFirst = !key.descending();
    // A key that may be NULL reaches to where NULLs sort.
    Expr start =
        when(key.nullsFirst() ? not(range.canNull()) : range.canValue(), range.bound(lowerFirst));
    Expr end =
        when(key.nullsFirst() ? range.canValue() : not(range.canNull()), range.bound(!lowerFirst));
    Expr atStart = Sql.equal(edge, number(Edge.START));
    Expr atEnd = Sql.equal(edge, number(Edge.END));
    if (range.isOpen()) {
      Expr startsNull = key.nullsFirst() ? range.canNull() : not(range.canValue());
      Expr endsNull = key.nullsFirst() ? not(range.canValue()) : range.canNull();
      Expr nulls = key.nullsFirst() ? ZERO : Sql.number(4);
      // Missing bounds and NULLs sort apart from the values, and from each other.
      Expr region =
          when(
              atStart,
              when(startsNull, nulls, when(isNull(range.bound(lowerFirst)), Sql.ONE, Sql.TWO)),
              when(
                  atEnd,
                  when(
                      endsNull,
                      nulls,
                      when(isNull(range.bound(!lowerFirst)), Sql.number(3), Sql.TWO)),
                  when(key.value().guessIsNull(), nulls, Sql.TWO)));
      keyOrder.add(OrderItem.ascending(events.column("region", region)));
    }
    Expr value = when(atStart, start, when(atEnd, end, key.value().guess()));
    keyOrder.add(new OrderItem(events.column("key", value), key.descending(), key.nullsFirst()));
  }

  private static Expr number(Edge edge) {
    return switch (edge) {
      case START -> ZERO;
      case GUESS -> Sql.ONE;
      case END -> Sql.TWO;
    };
  }
}
