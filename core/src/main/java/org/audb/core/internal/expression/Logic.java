package org.audb.core.internal.expression;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;

/** SQL's three-valued logic. AND and OR skip an operand in the rows that are already decided. */
public final class Logic {
  private Logic() {}

  public static Term and(List<Term> operands) {
    return KernelTerm.of(
        rows -> connect(operands, rows, false), operands, kernels -> connect(kernels, Codes.FALSE));
  }

  public static Term or(List<Term> operands) {
    return KernelTerm.of(
        rows -> connect(operands, rows, true), operands, kernels -> connect(kernels, Codes.TRUE));
  }

  public static Term not(Term operand) {
    Term general =
        rows -> {
          Column value = operand.evaluate(rows);
          long[] guess = negate(value.guess());
          return value.isCertain()
              ? Column.certain(Truths.CODING, guess)
              : Column.of(
                  Truths.CODING, negate(value.ub()), guess, negate(value.lb()), value.maybeNull());
        };
    return KernelTerm.of(
        general,
        List.of(operand),
        kernels -> kernels.get(0).map(Truths.CODING, code -> Codes.TRUE - code));
  }

  public static Term isTrue(Term operand) {
    return is(operand, Codes.TRUE);
  }

  public static Term isFalse(Term operand) {
    return is(operand, Codes.FALSE);
  }

  /** IS NULL, for an operand of any type. */
  public static Term isNull(Term operand) {
    return is(operand, Codes.NULL);
  }

  private static Term is(Term operand, long code) {
    Kernel.Step test =
        (codes, size) -> {
          for (int row = 0; row < size; row++) {
            long differences = codes[row] ^ code;
            codes[row] =
                codes[row] == Kernel.HARD
                    ? Kernel.HARD
                    : ~(differences | -differences) >>> (Long.SIZE - 1);
          }
        };
    return KernelTerm.of(
        rows -> is(operand.evaluate(rows), code),
        List.of(operand),
        kernels -> kernels.get(0).then(Truths.CODING, test));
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

  /** Looks each pair up in a table, since branches on truth values are often mispredicted. */
  private static Kernel connect(List<Kernel> operands, long deciding) {
    long[] all = {Codes.FALSE, Codes.TRUE, Codes.NULL, Kernel.HARD};
    long[] table = new long[all.length * all.length];
    for (long left : all) {
      for (long right : all) {
        boolean stays = left == deciding || left == Kernel.HARD || right == Codes.TRUE - deciding;
        table[place(left, right)] = stays ? left : right;
      }
    }
    return Kernel.fold(
        operands,
        Truths.CODING,
        (codes, others, size) -> {
          for (int row = 0; row < size; row++) {
            codes[row] = table[place(codes[row], others[row])];
          }
        });
  }

  /** The two top and bottom bits tell the four codes apart. */
  private static int place(long left, long right) {
    return (int) ((((left >>> 62) | (left & 3)) << 2) | (right >>> 62) | (right & 3));
  }

  private static int combine(int left, int right, int decided, int neutral) {
    boolean canStayOpen = left != decided && right != decided;
    return ((left | right) & (canStayOpen ? decided | Truths.UNKNOWN : decided))
        | (left & right & neutral);
  }
}
