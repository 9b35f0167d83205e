package org.audb.core.internal.relation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * A column of bounded values, as {@link Codes}. A certain column uses one array for all three.
 *
 * <p>A row that is NULL in every world has {@link Codes#NULL} in all three arrays and no flag. In
 * any other row {@code lb <= ub} bound the non-NULL values, and the guess lies between them, or is
 * NULL if the flag is set. Only bounds may be missing, and those of a BOOLEAN never are.
 *
 * @param maybeNull the rows that are NULL in some worlds only; null if there are none
 */
public record Column(
    Coding coding, long[] lb, long[] guess, long[] ub, boolean @Nullable [] maybeNull) {

  public static Column certain(Coding coding, long[] codes) {
    return new Column(coding, codes, codes, codes, null);
  }

  /** A column of the given arrays, less those that turn out to say nothing. */
  public static Column of(
      Coding coding, long[] lb, long[] guess, long[] ub, boolean @Nullable [] maybeNull) {
    return new Column(
        coding,
        Arrays.equals(lb, guess) ? guess : lb,
        guess,
        Arrays.equals(ub, guess) ? guess : ub,
        maybeNull != null && anySet(maybeNull) ? maybeNull : null);
  }

  /** Bounds whose guesses do not matter yet: each is some value within its bounds. */
  public static Column ofBounds(
      Coding coding, long[] lb, long[] ub, boolean @Nullable [] maybeNull) {
    long[] guess = lb;
    for (int row = 0; row < lb.length; row++) {
      if (lb[row] == Codes.NO_LOWER) {
        guess = guess == lb ? lb.clone() : guess;
        boolean nullable = maybeNull != null && maybeNull[row];
        guess[row] = Codes.isValue(ub[row]) ? ub[row] : nullable ? Codes.NULL : 0;
      }
    }
    return of(coding, lb, guess, ub, maybeNull);
  }

  /** One value, or NULL, in every row. */
  public static Column constant(ValueType type, @Nullable Object value, int size) {
    Encoder encoder = new Encoder(type);
    long[] code = {encoder.encode(value)};
    Coding coding = encoder.finish(code);
    long[] codes = new long[size];
    Arrays.fill(codes, code[0]);
    return certain(coding, codes);
  }

  public ValueType type() {
    return coding.type();
  }

  public int size() {
    return guess.length;
  }

  /** Whether the column is stored as points. Factories that scan their input make this exact. */
  public boolean isCertain() {
    return lb == guess && ub == guess && maybeNull == null;
  }

  public boolean isPoint(int row) {
    return lb[row] == ub[row] && !isMaybeNull(row);
  }

  public boolean isMaybeNull(int row) {
    return maybeNull != null && maybeNull[row];
  }

  public boolean isAlwaysNull(int row) {
    return lb[row] == Codes.NULL;
  }

  public boolean canBeNull(int row) {
    return isAlwaysNull(row) || isMaybeNull(row);
  }

  /** Whether any row is NULL in any world. */
  public boolean canHoldNull() {
    for (long code : lb) {
      if (code == Codes.NULL) {
        return true;
      }
    }
    return maybeNull != null && anySet(maybeNull);
  }

  public AuValue value(int row) {
    return new AuValue(
        coding.decode(lb[row]),
        coding.decode(guess[row]),
        coding.decode(ub[row]),
        isMaybeNull(row));
  }

  /** The guesses, as a certain column. */
  public Column guesses() {
    return certain(coding, guess);
  }

  /** The lower bounds, as a certain column that is NULL where a bound is missing. */
  public Column lowerBounds() {
    return certain(coding, replace(lb, Codes.NO_LOWER, Codes.NULL, row -> true));
  }

  /** The upper bounds, as a certain column that is NULL where a bound is missing. */
  public Column upperBounds() {
    return certain(coding, replace(ub, Codes.NO_UPPER, Codes.NULL, row -> true));
  }

  /** A column of the same coding that is NULL in that many rows. */
  public Column nulls(int size) {
    long[] codes = new long[size];
    Arrays.fill(codes, Codes.NULL);
    return certain(coding, codes);
  }

  /** Sort keys that tie just for rows that can take the same values. */
  public List<long[]> boundKeys() {
    if (maybeNull == null) {
      return lb == ub ? List.of(lb) : List.of(lb, ub);
    }
    long[] flags = new long[size()];
    Arrays.setAll(flags, row -> isMaybeNull(row) ? 1 : 0);
    return List.of(lb, ub, flags);
  }

  /** The given rows, in the given order. A negative index gives a row that is always NULL. */
  public Column gather(int[] rows) {
    return Gather.columns(List.of(this), rows).get(0);
  }

  /** The rows from one index up to, but not including, another. */
  public Column slice(int from, int to) {
    long[] middle = Arrays.copyOfRange(guess, from, to);
    return new Column(
        coding,
        lb == guess ? middle : Arrays.copyOfRange(lb, from, to),
        middle,
        ub == guess ? middle : Arrays.copyOfRange(ub, from, to),
        maybeNull == null ? null : Arrays.copyOfRange(maybeNull, from, to));
  }

  /** The bounds with one code changed in some rows. They are copied only if any changes. */
  static long[] replace(long[] bounds, long from, long to, IntPredicate rows) {
    long[] result = bounds;
    for (int row = 0; row < bounds.length; row++) {
      if (bounds[row] == from && rows.test(row)) {
        result = result == bounds ? bounds.clone() : result;
        result[row] = to;
      }
    }
    return result;
  }

  private static boolean anySet(boolean[] flags) {
    for (boolean flag : flags) {
      if (flag) {
        return true;
      }
    }
    return false;
  }
}
