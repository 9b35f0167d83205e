package org.audb.core.internal.aggregate;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.audb.core.internal.regression.PairStatistic;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.sort.OrderKey;
import org.audb.core.internal.sort.RowOrder;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * One call of an aggregate function, with its inputs.
 *
 * @param arguments one column; COUNT takes any number, and a statistic of pairs y and then x
 * @param filter the FILTER condition
 * @param type the type of a SUM; the other functions decide their own
 * @param percentile which one, for the two percentile functions
 * @param order the order in which FIRST and its kin look for a row
 * @param statistic which one, for {@link Function#OF_PAIRS}
 */
public record Aggregator(
    Function function,
    List<Column> arguments,
    boolean distinct,
    @Nullable Column filter,
    ValueType type,
    Percentile percentile,
    RowOrder order,
    @Nullable PairStatistic statistic) {

  /** A call of a function that reads neither an order nor pairs. */
  public Aggregator(
      Function function,
      List<Column> arguments,
      boolean distinct,
      @Nullable Column filter,
      ValueType type,
      Percentile percentile) {
    this(function, arguments, distinct, filter, type, percentile, new RowOrder(List.of()), null);
  }

  boolean picksRow() {
    return function == Function.FIRST
        || function == Function.LAST
        || function == Function.FIRST_COMPLETE;
  }

  /** All that the call reads. */
  List<Column> columns() {
    return Stream.of(
            arguments.stream(),
            order.keys().stream().map(OrderKey::column),
            Stream.ofNullable(filter))
        .flatMap(part -> part)
        .toList();
  }

  /** The same call on some of the rows. */
  Aggregator pick(int[] rows) {
    return new Aggregator(
        function,
        Gather.columns(arguments, rows),
        distinct,
        filter == null ? null : filter.gather(rows),
        type,
        percentile,
        order.pick(rows),
        statistic);
  }

  /** The functions that have a rule for uncertain input. */
  public enum Function {
    COUNT,
    SUM,
    MIN,
    MAX,
    AVG,
    VAR_POP,
    VAR_SAMP,
    STDDEV_POP,
    STDDEV_SAMP,
    PERCENTILE_CONT,
    PERCENTILE_DISC,
    MODE,
    /** The value of the first row, even if it is NULL. */
    FIRST,
    LAST,
    /** FIRST among the rows without a NULL in their value or key, as ARG_MIN and ARG_MAX need. */
    FIRST_COMPLETE,
    OF_PAIRS,
    /** Any of the group's values, and so uncertain even on certain input. */
    ANY_OF,
    /** The value of a scalar subquery. More than one row in the guess world is an error. */
    SINGLE_VALUE
  }

  /** A fraction from 0 to 1 of the way through the values, taken in the given direction. */
  public record Percentile(BigDecimal fraction, boolean descending) {
    public static final Percentile MEDIAN = new Percentile(new BigDecimal("0.5"), false);
  }
}
