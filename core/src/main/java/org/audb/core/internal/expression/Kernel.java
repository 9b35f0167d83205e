package org.audb.core.internal.expression;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;

/**
 * A term on rows whose inputs are all points, a block of them at a time. It raises no error and
 * knows no guard: where it has no answer it writes {@link #HARD}, and leaves the row to the term.
 *
 * @param isConstant whether all rows get the same code
 */
record Kernel(Coding coding, Body body, boolean isConstant) {
  /** No guess has this code. */
  static final long HARD = Codes.NO_UPPER;

  /** Writes the codes of the block's rows to the start of an array. */
  @FunctionalInterface
  interface Body {
    void fill(Block block, long[] codes);
  }

  /** Changes so many codes in place. */
  @FunctionalInterface
  interface Step {
    void apply(long[] codes, int size);
  }

  /** Changes so many codes in place, given those of another operand. */
  @FunctionalInterface
  interface Merge {
    void apply(long[] codes, long[] others, int size);
  }

  /** The rows that one thread is at, and its spare arrays, which stay in the cache. */
  static final class Block {
    static final int ROWS = 1 << 10;

    int from;
    int size;
    private final Deque<long[]> spare = new ArrayDeque<>();

    /** The kernel's codes, in an array that must be given back. */
    long[] borrow(Kernel kernel) {
      long[] codes = spare.isEmpty() ? new long[ROWS] : spare.pop();
      kernel.body.fill(this, codes);
      return codes;
    }

    void giveBack(long[] codes) {
      spare.push(codes);
    }
  }

  static Kernel of(Column column) {
    long[] guess = column.guess();
    return new Kernel(
        column.coding(),
        (block, codes) -> System.arraycopy(guess, block.from, codes, 0, block.size),
        false);
  }

  static Kernel constant(Coding coding, long code) {
    return new Kernel(coding, (block, codes) -> Arrays.fill(codes, 0, block.size, code), true);
  }

  /** What a function that is NULL for NULL gives if either of two codes is no value. */
  static long withoutValue(long code, long other) {
    return code == HARD || other == HARD ? HARD : Codes.NULL;
  }

  Kernel then(Coding result, Step step) {
    Body both =
        (block, codes) -> {
          body.fill(block, codes);
          step.apply(codes, block.size);
        };
    if (!isConstant) {
      return new Kernel(result, both, false);
    }
    Block one = new Block();
    one.size = 1;
    return constant(result, one.borrow(new Kernel(result, both, true))[0]);
  }

  /** Changes the codes of values, and passes the others on. */
  Kernel map(Coding result, LongUnaryOperator function) {
    return then(
        result,
        (codes, size) -> {
          for (int row = 0; row < size; row++) {
            codes[row] = Codes.isValue(codes[row]) ? function.applyAsLong(codes[row]) : codes[row];
          }
        });
  }

  Kernel merge(Kernel other, Coding result, Merge merge) {
    return fold(List.of(this, other), result, merge);
  }

  /** Merges each further operand into the first, in turn. */
  static Kernel fold(List<Kernel> operands, Coding result, Merge merge) {
    return new Kernel(
        result,
        (block, codes) -> {
          operands.get(0).body.fill(block, codes);
          for (int index = 1; index < operands.size(); index++) {
            long[] others = block.borrow(operands.get(index));
            merge.apply(codes, others, block.size);
            block.giveBack(others);
          }
        },
        false);
  }
}
