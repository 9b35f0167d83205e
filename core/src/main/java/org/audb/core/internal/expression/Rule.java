package org.audb.core.internal.expression;

import java.util.List;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import java.util.function.UnaryOperator;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Infinities;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.wide.ScaledArithmetic.Operation;
import org.jspecify.annotations.Nullable;

/**
 * A scalar function: its value at points, and what is known of its values over ranges. With nothing
 * known, small discrete ranges are enumerated and all others give an unbounded result.
 */
public final class Rule {
  /** The function itself, on values in the classes that their types name. */
  @FunctionalInterface
  public interface AtPoint {
    /** Throws an AuException where the function is not defined. */
    @Nullable Object apply(Object[] arguments);
  }

  /** Bounds on the results for finite, non-NULL arguments, at least one of which is a range. */
  @FunctionalInterface
  interface OverRange {
    ResultHull apply(AuValue[] arguments);
  }

  /** Says whether a function of two codes is least and greatest at corners of a box. */
  @FunctionalInterface
  interface CornerTest {
    boolean holds(long leftLb, long leftUb, long rightLb, long rightUb);
  }

  /**
   * A function of one or two direct codes, for speed alone. It returns the code of NULL for a row
   * that it leaves to the rest of the rule.
   *
   * @param wide the same for decimals of any length; the test then needs only the bounds' signs
   */
  record Shortcut(LongBinaryOperator function, CornerTest corners, @Nullable Operation wide) {}

  /** When small ranges are tried value by value. */
  enum Enumerating {
    ALWAYS,
    IF_OTHERS_VARY,
    NEVER
  }

  final ValueType type;
  final AtPoint atPoint;
  final OverRange overRange;
  final Enumerating enumerating;
  final boolean strict;
  final @Nullable Shortcut shortcut;

  private Rule(
      ValueType type,
      AtPoint atPoint,
      OverRange overRange,
      Enumerating enumerating,
      boolean strict,
      @Nullable Shortcut shortcut) {
    this.type = type;
    this.atPoint = atPoint;
    this.overRange = overRange;
    this.enumerating = enumerating;
    this.strict = strict;
    this.shortcut = shortcut;
  }

  /** A function that is NULL exactly if an argument is. */
  public static Rule of(ValueType type, AtPoint function) {
    return new Rule(
        type, function, arguments -> ResultHull.anything(type), Enumerating.ALWAYS, true, null);
  }

  /**
   * A function of which nothing is known. It is also called with NULL arguments.
   *
   * @param nullFromNull whether it can be NULL when an argument is
   * @param nullFromValues whether it can be NULL when no argument is
   */
  public static Rule opaque(
      ValueType type, AtPoint function, boolean nullFromNull, boolean nullFromValues) {
    OverRange wide =
        arguments -> {
          boolean nullable = nullFromValues;
          for (AuValue argument : arguments) {
            nullable |= nullFromNull && (argument.maybeNull() || argument.isAlwaysNull());
          }
          return nullable ? ResultHull.anything(type).add(null) : ResultHull.anything(type);
        };
    return new Rule(type, function, wide, Enumerating.ALWAYS, false, null);
  }

  /** A function that never falls as its first argument grows, if the others are points. */
  static Rule increasing(ValueType type, AtPoint function) {
    return of(type, function).withBounds(arguments -> mapEnds(function, arguments, 1));
  }

  /** A function that never rises as its first argument grows, if the others are points. */
  static Rule decreasing(ValueType type, AtPoint function) {
    return of(type, function).withBounds(arguments -> mapEnds(function, arguments, -1));
  }

  /** The function of a single argument. */
  static AtPoint unary(UnaryOperator<Object> function) {
    return arguments -> function.apply(arguments[0]);
  }

  /** Bounds that enumeration could not improve if all but the first argument are points. */
  Rule withBounds(OverRange bounds) {
    return new Rule(type, atPoint, bounds, Enumerating.IF_OTHERS_VARY, strict, shortcut);
  }

  /** Bounds that stand for ranges of any size in any argument. */
  Rule withFinalBounds(OverRange bounds) {
    return new Rule(type, atPoint, bounds, Enumerating.NEVER, strict, shortcut);
  }

  /** Bounds for the ranges that cannot be enumerated. */
  Rule withLooseBounds(OverRange bounds) {
    return new Rule(type, atPoint, bounds, Enumerating.ALWAYS, strict, shortcut);
  }

  Rule withShortcut(LongBinaryOperator function, CornerTest corners) {
    return new Rule(
        type, atPoint, overRange, enumerating, strict, new Shortcut(function, corners, null));
  }

  /** Extends the shortcut to long decimals. No other type has room for their results. */
  Rule withWideShortcut(Operation wide) {
    Shortcut direct = Objects.requireNonNull(shortcut);
    Shortcut both = new Shortcut(direct.function, direct.corners, wide);
    return type.kind() == ValueType.Kind.DECIMAL
        ? new Rule(type, atPoint, overRange, enumerating, strict, both)
        : this;
  }

  /** A shortcut for a function that is monotone in each argument. */
  Rule withShortcut(LongBinaryOperator function) {
    return withShortcut(function, (leftLb, leftUb, rightLb, rightUb) -> true);
  }

  /** The function is also called with NULL arguments, and its bounds say when it is NULL. */
  Rule seeingNulls() {
    return new Rule(type, atPoint, overRange, enumerating, false, shortcut);
  }

  public Term call(List<Term> operands) {
    Term general = rows -> apply(Terms.evaluate(operands, rows), rows);
    Shortcut quick = shortcut;
    return quick == null
        ? general
        : KernelTerm.of(
            general, operands, kernels -> DirectCall.kernel(type, quick.function(), kernels));
  }

  public Term call(Term operand) {
    return call(List.of(operand));
  }

  Column apply(List<Column> arguments, Rows rows) {
    boolean direct = arguments.stream().allMatch(column -> column.coding().isDirect());
    return Infinities.spelledOut(
        shortcut != null && direct
            ? new DirectCall(this, shortcut, arguments, rows).run()
            : applyToAnyCodes(arguments, rows));
  }

  Column applyToAnyCodes(List<Column> arguments, Rows rows) {
    return shortcut != null && shortcut.wide != null
        ? WideRun.of(this, shortcut.wide, shortcut.corners, arguments, rows)
        : new BoxedCall(this, arguments, rows).run();
  }

  boolean hasWideShortcut() {
    return shortcut != null && shortcut.wide != null;
  }

  /** The most combinations of these arguments that are worth trying. */
  long enumerationLimit(AuValue[] arguments) {
    boolean tries =
        enumerating == Enumerating.ALWAYS
            || (enumerating == Enumerating.IF_OTHERS_VARY && !onlyFirstVaries(arguments));
    return tries ? Enumeration.MAX_POINTS : 1;
  }

  /** Whether all arguments but the first are points. */
  static boolean onlyFirstVaries(AuValue[] arguments) {
    for (int index = 1; index < arguments.length; index++) {
      if (!isOneValue(arguments[index])) {
        return false;
      }
    }
    return true;
  }

  /** Whether the value is the same in all worlds in which it is not NULL. */
  static boolean isOneValue(AuValue value) {
    Object lb = value.lb();
    return lb != null && lb.equals(value.ub());
  }

  /** The results at the ends of the first argument, for a function that runs in one direction. */
  static ResultHull mapEnds(AtPoint function, AuValue[] arguments, int direction) {
    if (!onlyFirstVaries(arguments)) {
      return ResultHull.unbounded();
    }
    return new ResultHull()
        .addEnd(at(function, arguments[0].lb(), arguments), -direction)
        .addEnd(at(function, arguments[0].ub(), arguments), direction);
  }

  /** The function at one end of its first argument, the others being points; null if missing. */
  static @Nullable Object at(AtPoint function, @Nullable Object first, AuValue[] arguments) {
    if (first == null) {
      return null;
    }
    Object[] values = new Object[arguments.length];
    for (int index = 0; index < values.length; index++) {
      values[index] = index == 0 ? first : arguments[index].lb();
    }
    return function.apply(values);
  }
}
