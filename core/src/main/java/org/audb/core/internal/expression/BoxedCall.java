package org.audb.core.internal.expression;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.CurrentBudget;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Runs a rule on Java values, and decides which failures are errors: any in the guess world, and an
 * overflow that no guard can prevent. Other worlds in which the function fails have no answer, so
 * bounds ignore them, and a row that fails in all of its worlds is NULL.
 */
final class BoxedCall {
  private static final int MAX_REMEMBERED = 1 << 20;
  private static final int ROWS_BETWEEN_POLLS = 32;

  private final Rule rule;
  private final Column[] arguments;
  private final Rows rows;
  private final Encoder encoder;
  private final Object[] values;

  BoxedCall(Rule rule, List<Column> arguments, Rows rows) {
    this.rule = rule;
    this.arguments = arguments.toArray(Column[]::new);
    this.rows = rows;
    this.encoder = new Encoder(rule.type);
    this.values = new Object[this.arguments.length];
  }

  Column run() {
    return CurrentBudget.during(rows.budget(), this::compute);
  }

  private Column compute() {
    long[] guess = guesses(soleVaryingArgument());
    if (Arrays.stream(arguments).allMatch(Column::isCertain)) {
      return Column.certain(encoder.finish(guess), guess);
    }
    long[] lb = guess.clone();
    long[] ub = guess.clone();
    boolean[] maybeNull = new boolean[guess.length];
    for (int row = 0; row < guess.length; row++) {
      poll(row);
      if (varies(row)) {
        bound(row, lb, guess, ub, maybeNull);
      }
    }
    Coding coding = encoder.finish(lb, guess, ub);
    for (int row = 0; row < guess.length; row++) {
      // Library functions on doubles are monotone only up to rounding.
      if (guess[row] != Codes.NULL) {
        lb[row] = Math.min(lb[row], guess[row]);
        ub[row] = Math.max(ub[row], guess[row]);
      }
    }
    return Column.of(coding, lb, guess, ub, maybeNull);
  }

  /** Calls a function that is not deterministic, on certain arguments. */
  Column runForEachRow() {
    long[] guess = CurrentBudget.during(rows.budget(), () -> guesses(null));
    return Column.certain(encoder.finish(guess), guess);
  }

  /** If a single argument differs between rows, results are remembered by its code. */
  private long[] guesses(long @Nullable [] keys) {
    long[] guess = new long[rows.size()];
    int slots = Integer.highestOneBit(Math.min(guess.length + 1, MAX_REMEMBERED));
    int[] lastRow = new int[slots];
    for (int row = 0; row < guess.length; row++) {
      poll(row);
      int slot = keys == null ? 0 : Long.hashCode(keys[row]) & (slots - 1);
      int earlier = lastRow[slot];
      boolean known = keys != null && keys[earlier] == keys[row] && earlier < row;
      guess[row] = known && guess[earlier] != Codes.NULL ? guess[earlier] : guess(row);
      lastRow[slot] = row;
    }
    return guess;
  }

  /** One call can be slow, on long text for one, so thousands must not pass unchecked. */
  private void poll(int row) {
    if (row % ROWS_BETWEEN_POLLS == 0) {
      rows.budget().poll();
    }
  }

  private long @Nullable [] soleVaryingArgument() {
    long[] found = null;
    for (Column argument : arguments) {
      long[] codes = argument.guess();
      if (codes.length > 1 && !Arrays.equals(codes, 1, codes.length, codes, 0, codes.length - 1)) {
        if (found != null) {
          return null;
        }
        found = codes;
      }
    }
    return found;
  }

  private long guess(int row) {
    for (int index = 0; index < values.length; index++) {
      long code = arguments[index].guess()[row];
      if (code == Codes.NULL && rule.strict) {
        return Codes.NULL;
      }
      values[index] = arguments[index].coding().decode(code);
    }
    try {
      return encoder.encode(rule.atPoint.apply(values));
    } catch (AuException failure) {
      if (rows.isGuessed(row) || isFatal(failure, row)) {
        throw failure;
      }
      rows.environment().remarks().noteUndeclaredNull();
      return Codes.NULL;
    }
  }

  private boolean varies(int row) {
    boolean varies = false;
    for (Column argument : arguments) {
      if (rule.strict && argument.isAlwaysNull(row)) {
        return false;
      }
      varies |= !argument.isPoint(row);
    }
    return varies;
  }

  private void bound(int row, long[] lb, long[] guess, long[] ub, boolean[] maybeNull) {
    AuValue[] ranges = new AuValue[arguments.length];
    boolean nullable = false;
    for (int index = 0; index < ranges.length; index++) {
      ranges[index] = arguments[index].value(row);
      nullable |= rule.strict && ranges[index].maybeNull();
    }
    ResultHull span = span(ranges, row);
    if (!span.hasValues() && guess[row] == Codes.NULL) {
      return;
    }
    boolean isBoolean = rule.type.equals(ValueType.BOOLEAN);
    lb[row] = end(span.lb(), isBoolean ? Codes.FALSE : Codes.NO_LOWER, row);
    ub[row] = end(span.ub(), isBoolean ? Codes.TRUE : Codes.NO_UPPER, row);
    maybeNull[row] =
        nullable || span.holdsNull() || (guess[row] == Codes.NULL && rows.isGuessed(row));
    if (guess[row] == Codes.NULL && !maybeNull[row]) {
      guess[row] = Codes.isValue(lb[row]) ? lb[row] : Codes.isValue(ub[row]) ? ub[row] : anyValue();
      maybeNull[row] = guess[row] == Codes.NULL;
    }
  }

  private ResultHull span(AuValue[] ranges, int row) {
    try {
      if (Enumeration.count(arguments, row, rule.strict) <= rule.enumerationLimit(ranges)) {
        return Enumeration.span(rule, arguments, row);
      }
      // No function keeps its direction through the infinities and NaN.
      for (int index = 0; rule.strict && index < ranges.length; index++) {
        if (isNotFinite(ranges[index].lb()) || isNotFinite(ranges[index].ub())) {
          if (rule.type.equals(ValueType.DOUBLE)) {
            return ResultHull.anything(rule.type);
          }
          ranges[index] = new AuValue(null, ranges[index].guess(), null, ranges[index].maybeNull());
        }
      }
      return rule.overRange.apply(ranges);
    } catch (AuException failure) {
      failIfFatal(failure, row);
      return ResultHull.unbounded();
    }
  }

  private static boolean isNotFinite(@Nullable Object end) {
    return end instanceof Double number && !Double.isFinite(number);
  }

  private long end(@Nullable Object value, long missing, int row) {
    try {
      return value == null ? missing : encoder.encode(value);
    } catch (AuException failure) {
      failIfFatal(failure, row);
      return missing;
    }
  }

  private long anyValue() {
    return switch (rule.type.kind()) {
      case TEXT -> encoder.encode("");
      case OTHER -> Codes.NULL;
      default -> 0;
    };
  }

  private void failIfFatal(AuException failure, int row) {
    if (isFatal(failure, row)) {
      throw new AuException(failure.category(), failure.getMessage() + " (in a bound)", failure);
    }
  }

  private boolean isFatal(AuException failure, int row) {
    return failure.category() == Category.OVERFLOW
        ? rows.isUnguarded(row)
        : !Enumeration.isUndefined(failure);
  }
}
