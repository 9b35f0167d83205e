package org.audb.core.internal.expression;

import java.util.List;
import java.util.function.LongBinaryOperator;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.Selection;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;

/** Operators that return one of their operands, each of which must have the result's type. */
public final class Choices {
  private Choices() {}

  /** CASE, whose last result is that of ELSE. A branch sees only the rows that can take it. */
  public static Term firstTrue(ValueType type, List<Term> conditions, List<Term> results) {
    Term general =
        rows -> {
          BranchHull hull = new BranchHull();
          Branch rest = Branch.first(rows);
          for (int index = 0; index < conditions.size(); index++) {
            Column test = rest.evaluate(conditions.get(index));
            Branch taken =
                rest.narrow(
                    row ->
                        Branch.reach(
                            Selection.isPossiblyTrue(test, row),
                            Selection.isGuessedTrue(test, row),
                            Selection.isCertainlyTrue(test, row)));
            hull.add(taken, taken.evaluate(results.get(index)), true);
            rest =
                rest.narrow(
                    row ->
                        Branch.reach(
                            !Selection.isCertainlyTrue(test, row),
                            !Selection.isGuessedTrue(test, row),
                            !Selection.isPossiblyTrue(test, row)));
          }
          hull.add(rest, rest.evaluate(results.get(conditions.size())), true);
          return hull.build(type, rows.size());
        };
    return KernelTerm.of(
        general,
        builder ->
            builder.of(
                conditions,
                tests ->
                    builder.ofUnified(
                        type, results, values -> ChoiceKernels.firstTrue(tests, values))));
  }

  /**
   * A condition for {@link #firstTrue} from two that agree in all worlds that reach it. It can hold
   * where the narrow one can, and must where the wide one must.
   */
  public static Term between(Term narrow, Term wide) {
    Term general =
        rows -> {
          Column test = narrow.evaluate(rows);
          return test.isCertain()
              ? test
              : new Column(
                  test.coding(),
                  wide.evaluate(rows).lb(),
                  test.guess(),
                  test.ub(),
                  test.maybeNull());
        };
    return KernelTerm.of(general, List.of(narrow, wide), kernels -> kernels.get(0));
  }

  public static Term coalesce(ValueType type, List<Term> operands) {
    Term general =
        rows -> {
          BranchHull hull = new BranchHull();
          Branch rest = Branch.first(rows);
          for (int index = 0; index < operands.size(); index++) {
            Column value = rest.evaluate(operands.get(index));
            hull.add(rest, value, index == operands.size() - 1);
            rest =
                rest.narrow(
                    row ->
                        Branch.reach(
                            value.canBeNull(row),
                            value.guess()[row] == Codes.NULL,
                            value.isAlwaysNull(row)));
          }
          return hull.build(type, rows.size());
        };
    return KernelTerm.of(
        general, builder -> builder.ofUnified(type, operands, ChoiceKernels::coalesce));
  }

  /** NULLIF. The second operand may be of any type that compares with the first. */
  public static Term nullIf(Term left, Term right) {
    return KernelTerm.of(
        rows -> nullIf(left.evaluate(rows), right.evaluate(rows)),
        List.of(left, right),
        ChoiceKernels::nullIf);
  }

  /** GREATEST, which is NULL if any operand is. */
  public static Term greatest(ValueType type, List<Term> operands) {
    return extreme(type, operands, Math::max);
  }

  /** LEAST, which is NULL if any operand is. */
  public static Term least(ValueType type, List<Term> operands) {
    return extreme(type, operands, Math::min);
  }

  /** A value that its type or a guard shows not to be NULL in any world that evaluates it. */
  public static Term neverNull(Term term) {
    Term general =
        rows -> {
          Column value = term.evaluate(rows);
          if (value.maybeNull() == null) {
            return value;
          }
          long[] guess = value.guess().clone();
          boolean[] maybeNull = new boolean[guess.length];
          for (int row = 0; row < guess.length; row++) {
            if (guess[row] == Codes.NULL && value.isMaybeNull(row)) {
              long end = Codes.isValue(value.lb()[row]) ? value.lb()[row] : value.ub()[row];
              boolean hasZero = value.coding().isDirect() || !value.coding().dictionary().isEmpty();
              guess[row] = Codes.isValue(end) ? end : hasZero ? 0 : Codes.NULL;
              maybeNull[row] = guess[row] == Codes.NULL;
            }
          }
          return Column.of(value.coding(), value.lb(), guess, value.ub(), maybeNull);
        };
    return KernelTerm.of(general, builder -> builder.of(term));
  }

  private static Column nullIf(Column value, Column other) {
    Column equal = Comparison.EQUAL.apply(value, other);
    long[] guess = value.guess().clone();
    for (int row = 0; row < guess.length; row++) {
      guess[row] = Selection.isGuessedTrue(equal, row) ? Codes.NULL : guess[row];
    }
    if (value.isCertain() && other.isCertain()) {
      return Column.certain(value.coding(), guess);
    }
    boolean trims =
        value.coding().isDiscrete()
            && other.coding().isDiscrete()
            && value.type().scale() == other.type().scale();
    long[] lb = value.lb().clone();
    long[] ub = value.ub().clone();
    boolean[] maybeNull = new boolean[guess.length];
    for (int row = 0; row < guess.length; row++) {
      if (equal.lb()[row] == Codes.TRUE && !other.isMaybeNull(row)) {
        lb[row] = Codes.NULL;
        ub[row] = Codes.NULL;
        continue;
      }
      maybeNull[row] = value.isMaybeNull(row) || Selection.isPossiblyTrue(equal, row);
      if (trims && lb[row] < ub[row] && other.isPoint(row)) {
        lb[row] += lb[row] == other.guess()[row] ? 1 : 0;
        ub[row] -= ub[row] == other.guess()[row] ? 1 : 0;
      }
    }
    return Column.of(value.coding(), lb, guess, ub, maybeNull);
  }

  private static Term extreme(ValueType type, List<Term> operands, LongBinaryOperator pick) {
    return KernelTerm.of(
        rows -> extreme(Columns.forMerging(type, Terms.evaluate(operands, rows)), pick),
        builder ->
            builder.ofUnified(type, operands, kernels -> ChoiceKernels.extreme(kernels, pick)));
  }

  private static Column extreme(List<Column> operands, LongBinaryOperator pick) {
    Column result = operands.get(0);
    for (Column next : operands.subList(1, operands.size())) {
      long[] guess = pick(result.guess(), next.guess(), pick);
      if (result.isCertain() && next.isCertain()) {
        result = Column.certain(result.coding(), guess);
        continue;
      }
      long[] lb = pick(result.lb(), next.lb(), pick);
      boolean[] maybeNull = new boolean[guess.length];
      for (int row = 0; row < guess.length; row++) {
        maybeNull[row] =
            lb[row] != Codes.NULL && (result.isMaybeNull(row) || next.isMaybeNull(row));
      }
      result = Column.of(result.coding(), lb, guess, pick(result.ub(), next.ub(), pick), maybeNull);
    }
    return result;
  }

  private static long[] pick(long[] left, long[] right, LongBinaryOperator pick) {
    long[] result = new long[left.length];
    for (int row = 0; row < left.length; row++) {
      boolean isNull = left[row] == Codes.NULL || right[row] == Codes.NULL;
      result[row] = isNull ? Codes.NULL : pick.applyAsLong(left[row], right[row]);
    }
    return result;
  }
}
