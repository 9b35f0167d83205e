package org.audb.core.internal.expression;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;

/** SQL's three-valued logic. AND and OR skip an operand in the rows that are already decided. */
public final class Logic {
  private Logic() {}

  public static Term and(List<Term> operands) {
    return rows -> connect(operands, rows, false);
  }

  public static Term or(List<Term> operands) {
    return rows -> connect(operands, rows, true);
  }

  public static Term not(Term operand) {
    return rows -> {
      Column value = operand.evaluate(rows);
      long[] guess = negate(value.guess());
      return value.isCertain()
          ? Column.certain(Truths.CODING, guess)
          : Column.of(
              Truths.CODING, negate(value.ub()), guess, negate(value.lb()), value.maybeNull());
    };
  }

  public static Term isTrue(Term operand) {
    return rows -> is(operand.evaluate(rows), Codes.TRUE);
  }

  public static Term isFalse(Term operand) {
    return rows -> is(operand.evaluate(rows), Codes.FALSE);
  }

  /** IS NULL, for an operand of any type. */
  public static Term isNull(Term operand) {
    return rows -> is(operand.evaluate(rows), Codes.NULL);
  }

  private static Column is(Column value, long code) {
    long[] guess = new long[value.size()];
    for (int row = 0; row < guess.length; row++) {
      guess[row] = Truths.code(value.guess()[row] == code);
    }
    if (value.isCertain()) {
      return Column.certain(Truths.CODING, guess);
    }
    long[] lb = new long[guess.length];
    long[] ub = new long[guess.length];
    for (int row = 0; row < guess.length; row++) {
      boolean atEnd = value.lb()[row] == code || value.ub()[row] == code;
      lb[row] = Truths.code(atEnd && value.isPoint(row));
      ub[row] = Truths.code(atEnd || (code == Codes.NULL && value.isMaybeNull(row)));
    }
    return Column.of(Truths.CODING, lb, guess, ub, null);
  }

  private static long[] negate(long[] codes) {
    long[] result = new long[codes.length];
    for (int row = 0; row < codes.length; row++) {
      result[row] = codes[row] == Codes.NULL ? Codes.NULL : Codes.TRUE - codes[row];
    }
    return result;
  }

  /** One operand with the {@code deciding} value settles the result. */
  private static Column connect(List<Term> operands, Rows rows, boolean deciding) {
    long decidingCode = Truths.code(deciding);
    int decided = deciding ? Truths.TRUE : Truths.FALSE;
    int neutral = deciding ? Truths.FALSE : Truths.TRUE;
    long[] guess = new long[rows.size()];
    byte[] outcomes = new byte[rows.size()];
    Arrays.fill(guess, Truths.code(!deciding));
    Arrays.fill(outcomes, (byte) neutral);
    Branch open = Branch.first(rows);
    for (Term operand : operands) {
      Branch branch = open;
      Column value = branch.evaluate(operand);
      open =
          branch.narrow(
              row -> {
                int place = branch.place(row);
                long code = value.guess()[row];
                if (guess[place] != decidingCode && (code == decidingCode || code == Codes.NULL)) {
                  guess[place] = code;
                }
                int set = combine(outcomes[place], Truths.of(value, row), decided, neutral);
                outcomes[place] = (byte) set;
                return Branch.reach(
                    set != decided, guess[place] != decidingCode, (set & decided) == 0);
              });
    }
    return Truths.toColumn(guess, outcomes);
  }

  private static int combine(int left, int right, int decided, int neutral) {
    boolean canStayOpen = left != decided && right != decided;
    return ((left | right) & (canStayOpen ? decided | Truths.UNKNOWN : decided))
        | (left & right & neutral);
  }
}
