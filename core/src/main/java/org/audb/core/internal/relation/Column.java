package org.audb.core.internal.relation;

import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.audb.core.internal.runtime.Parallel;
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
 * <p>A column is made either of all its bounds or of its {@link FewRanges}, and works out the other
 * form when first asked. Threads read both without a lock, since all that is published has final
 * fields.
 */
public final class Column {
  /** From this size on, it pays to list the ranges before working on a column. */
  public static final int MANY_ROWS = 1 << 14;

  private record BoundArrays(long[] lb, long[] ub, boolean @Nullable [] maybeNull) {}

  private final Coding coding;
  private final long[] guess;

  /** The form that the column was made of. */
  private final Record origin;

  /** If it was made of all its bounds, these spare a hot loop the look at {@link #bounds}. */
  private final long @Nullable [] givenLb;

  private final long @Nullable [] givenUb;
  private final boolean hasNoFlags;

  private @Nullable BoundArrays bounds;
  private @Nullable FewRanges ranges;
  private boolean hasManyRanges;
  private @Nullable CodeExtent extent;
  private @Nullable Column guesses;

  /** {@code maybeNull} has the rows that are NULL in some worlds only; null if there are none. */
  public Column(Coding coding, long[] lb, long[] guess, long[] ub, boolean @Nullable [] maybeNull) {
    this.coding = coding;
    this.guess = guess;
    this.bounds = new BoundArrays(lb, ub, maybeNull);
    this.origin = bounds;
    givenLb = lb;
    givenUb = ub;
    hasNoFlags = maybeNull == null;
  }

  private Column(long[] guess, FewRanges ranges) {
    this.coding = ranges.values().coding();
    this.guess = guess;
    this.ranges = ranges;
    this.origin = ranges;
    givenLb = null;
    givenUb = null;
    hasNoFlags = ranges.values().hasNoFlags;
  }

  /**
   * A column of points but for some ascending rows.
   *
   * @param values the column at those rows, whose guesses {@code guess} holds already
   */
  public static Column withRanges(long[] guess, int[] rows, Column values) {
    int[] places = RangeRows.of(List.of(values));
    if (places.length == 0) {
      return certain(values.coding, guess);
    }
    FewRanges ranges =
        places.length == rows.length
            ? FewRanges.of(guess.length, rows, values)
            : FewRanges.of(guess.length, Gather.ints(rows, places), values.gather(places));
    Column column = new Column(guess, ranges);
    return FewRanges.areFew(places.length, guess.length)
        ? column
        : new Column(column.coding, column.lb(), guess, column.ub(), column.maybeNull());
  }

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

  public Coding coding() {
    return coding;
  }

  public long[] lb() {
    return givenLb != null ? givenLb : bounds().lb;
  }

  public long[] guess() {
    return guess;
  }

  public long[] ub() {
    return givenUb != null ? givenUb : bounds().ub;
  }

  /** The rows that are NULL in some worlds only; null if there are none. */
  public boolean @Nullable [] maybeNull() {
    return hasNoFlags ? null : bounds().maybeNull;
  }

  /** The rows that are not points; null if they are many. */
  public @Nullable FewRanges fewRanges() {
    FewRanges known = ranges;
    if (known == null && !hasManyRanges) {
      int[] rows = isCertain() ? new int[0] : RangeRows.scan(this);
      if (FewRanges.areFew(rows.length, size())) {
        known = FewRanges.of(size(), rows, Gather.everyArray(List.of(this), rows).get(0));
        ranges = known;
      } else {
        hasManyRanges = true;
      }
    }
    return known;
  }

  /** The ranges if they are few and listed already; else null. */
  @Nullable FewRanges listedRanges() {
    return origin instanceof FewRanges given ? given : ranges;
  }

  /** The extent of the guesses. */
  public CodeExtent extent() {
    Column owner = guesses();
    CodeExtent known = owner.extent;
    if (known == null) {
      known = CodeExtent.of(guess);
      owner.extent = known;
    }
    return known;
  }

  public ValueType type() {
    return coding.type();
  }

  public int size() {
    return guess.length;
  }

  /** Whether the column is stored as points. Factories that scan their input make this exact. */
  public boolean isCertain() {
    return givenLb == guess && givenUb == guess && hasNoFlags;
  }

  public boolean isPoint(int row) {
    return lb()[row] == ub()[row] && !isMaybeNull(row);
  }

  public boolean isMaybeNull(int row) {
    boolean[] maybeNull = maybeNull();
    return maybeNull != null && maybeNull[row];
  }

  public boolean isAlwaysNull(int row) {
    return lb()[row] == Codes.NULL;
  }

  public boolean canBeNull(int row) {
    return isAlwaysNull(row) || isMaybeNull(row);
  }

  /** Whether any row is NULL in any world. */
  public boolean canHoldNull() {
    FewRanges few = listedRanges();
    boolean[] flags = (few == null ? this : few.values()).maybeNull();
    return extent().hasNull() || (flags != null && anySet(flags));
  }

  public AuValue value(int row) {
    return new AuValue(
        coding.decode(lb()[row]),
        coding.decode(guess[row]),
        coding.decode(ub()[row]),
        isMaybeNull(row));
  }

  /** The guesses, as a certain column. */
  public Column guesses() {
    Column known = isCertain() ? this : guesses;
    if (known == null) {
      known = certain(coding, guess);
      guesses = known;
    }
    return known;
  }

  /** The lower bounds, as a certain column that is NULL where a bound is missing. */
  public Column lowerBounds() {
    return boundsOn(Side.LOWER);
  }

  /** The upper bounds, as a certain column that is NULL where a bound is missing. */
  public Column upperBounds() {
    return boundsOn(Side.UPPER);
  }

  /** A column of the same coding that is NULL in that many rows. */
  public Column nulls(int size) {
    long[] codes = new long[size];
    Arrays.fill(codes, Codes.NULL);
    return certain(coding, codes);
  }

  /** Sort keys that tie just for rows that can take the same values. */
  public List<long[]> boundKeys() {
    if (maybeNull() == null) {
      return lb() == ub() ? List.of(lb()) : List.of(lb(), ub());
    }
    long[] flags = new long[size()];
    Arrays.setAll(flags, row -> isMaybeNull(row) ? 1 : 0);
    return List.of(lb(), ub(), flags);
  }

  /** The given rows, in the given order. A negative index gives a row that is always NULL. */
  public Column gather(int[] rows) {
    return Gather.columns(List.of(this), rows).get(0);
  }

  /** Columns are equal if they are made of the same arrays. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column column
        && coding.equals(column.coding)
        && guess == column.guess
        && origin.equals(column.origin);
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(guess);
  }

  private BoundArrays bounds() {
    BoundArrays known = bounds;
    return known != null ? known : spreadRanges();
  }

  private synchronized BoundArrays spreadRanges() {
    if (bounds == null) {
      bounds = origin instanceof FewRanges few ? spread(few) : (BoundArrays) origin;
    }
    return bounds;
  }

  private BoundArrays spread(FewRanges few) {
    long[][] sides = new long[2][];
    Parallel.forEach(
        2, size(), side -> sides[side] = few.spread(guess, side == 0 ? Side.LOWER : Side.UPPER));
    return new BoundArrays(sides[0], sides[1], few.spreadFlags(size()));
  }

  private Column boundsOn(Side side) {
    FewRanges few = listedRanges();
    boolean complete = few != null && !Longs.contains(side.of(few.values()), side.missing());
    return certain(
        coding,
        complete ? side.of(this) : replace(side.of(this), side.missing(), Codes.NULL, row -> true));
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
