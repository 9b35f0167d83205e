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
import org.audb.database.internal.rewrite.sql.Fold;
import org.audb.database.internal.rewrite.sql.Order;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Running;
import org.audb.database.internal.rewrite.sql.Running.Extent;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.value.Range;

/**
 * The sweep over the ends of key ranges. Each row becomes three events: its earliest key, its guess
 * and its latest key. Running folds over the sorted events tell each row what certainly or possibly
 * comes before it, with no join. A row whose keys are certain is one event that is all three.
 */
final class Sweep {
  /** The events of a row, in the order in which they come. */
  enum Edge {
    START,
    GUESS,
    END
  }

  private final Rows events;
  private final String single;
  private final String edge;
  private final boolean hasEvents;
  private final List<Order> keyOrder = new ArrayList<>();
  private final Running running;
  private final Rows output;

  /**
   * Starts a sweep of each partition.
   *
   * @param id tells the rows of a partition apart; unused if all keys are certain
   * @param ties orders rows with equal keys; if it is empty they are peers
   */
  Sweep(Rows rows, List<String> partition, String id, List<Key> keys, List<Order> ties) {
    this.single =
        rows.define("single", and(keys.stream().map(k -> k.value().range().isSingle()).toList()));
    this.hasEvents = !single.equals(TRUE);
    if (hasEvents) {
      Rows.Series series = rows.series("edge", ZERO, when(single, ZERO, number(Edge.END)));
      this.events = series.rows();
      this.edge = series.number();
    } else {
      this.events = rows;
      this.edge = ZERO;
    }
    keys.forEach(this::addKey);
    List<Order> order = new ArrayList<>(keyOrder);
    order.addAll(ties);
    if (hasEvents && !ties.isEmpty()) {
      order.add(Order.ascending(edge));
    }
    this.running = new Running(events, partition, order);
    List<String> identity = new ArrayList<>(partition);
    identity.add(id);
    this.output = hasEvents ? running.output().regroup("swept", identity) : running.output();
  }

  /** The rows again, with the results in reach. */
  Rows output() {
    return output;
  }

  /** Whether the row's keys are the same in every world. */
  String isSingle() {
    return single;
  }

  /** Folds the rows whose edge {@code from} is within an extent of this row's edge {@code at}. */
  String fold(Edge from, Fold fold, Edge at, Extent extent) {
    return fold.isZero()
        ? ZERO
        : read(running.fold(fold.where(isAt(from)), extent), fold.type(), at);
  }

  /** Adds up the weights of the other rows whose edge {@code from} comes before {@code at}. */
  String others(Edge from, String weight, Edge at) {
    String all = fold(from, Fold.sum(ValueType.BIGINT, weight), at, Extent.THROUGH_ROW);
    String own = from.compareTo(at) <= 0 ? weight : when(single, weight, ZERO);
    return output.define("before", Sql.minus(all, own));
  }

  /** The number of an edge among all events. */
  String number(Edge at, boolean peersAlike) {
    return read(peersAlike ? running.denseRank() : running.rowNumber(), ValueType.BIGINT, at);
  }

  private String read(String result, ValueType type, Edge at) {
    return hasEvents ? output.take("read", Fold.max(type, result).where(isAt(at))) : result;
  }

  private String isAt(Edge wanted) {
    if (!hasEvents) {
      return TRUE;
    }
    String here = Sql.equal(edge, number(wanted));
    return wanted == Edge.START ? here : Sql.or(single, here);
  }

  private void addKey(Key key) {
    Range range = key.value().range();
    if (range.isPoint()) {
      keyOrder.add(key.byGuess(events));
      return;
    }
    boolean lowerFirst = !key.descending();
    // A key that may be NULL reaches to where NULLs sort.
    String start =
        when(key.nullsFirst() ? not(range.canNull()) : range.canValue(), range.bound(lowerFirst));
    String end =
        when(key.nullsFirst() ? range.canValue() : not(range.canNull()), range.bound(!lowerFirst));
    String atStart = Sql.equal(edge, number(Edge.START));
    String atEnd = Sql.equal(edge, number(Edge.END));
    if (range.isOpen()) {
      String startsNull = key.nullsFirst() ? range.canNull() : not(range.canValue());
      String endsNull = key.nullsFirst() ? not(range.canValue()) : range.canNull();
      String nulls = key.nullsFirst() ? "0" : "4";
      // Missing bounds and NULLs sort apart from the values, and from each other.
      String region =
          when(
              atStart,
              when(startsNull, nulls, when(isNull(range.bound(lowerFirst)), "1", "2")),
              when(
                  atEnd,
                  when(endsNull, nulls, when(isNull(range.bound(!lowerFirst)), "3", "2")),
                  when(key.value().guessIsNull(), nulls, "2")));
      keyOrder.add(Order.ascending(events.column("region", region)));
    }
    String value = when(atStart, start, when(atEnd, end, key.value().guess()));
    keyOrder.add(new Order(events.column("key", value), key.descending(), key.nullsFirst()));
  }

  private static String number(Edge edge) {
    return switch (edge) {
      case START -> "0";
      case GUESS -> "1";
      case END -> "2";
    };
  }
}
