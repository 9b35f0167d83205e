package org.audb.core.internal.aggregate;

import java.math.BigDecimal;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * One call of an aggregate function, with its inputs.
 *
 * @param arguments one column; COUNT takes any number
 * @param filter the FILTER condition
 * @param type the type of a SUM; the other functions decide their own
 * @param percentile which one, for the two percentile functions
 */
public record Aggregator(
    Function function,
    List<Column> arguments,
    boolean distinct,
    @Nullable Column filter,
    ValueType type,
    Percentile percentile) {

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
