package org.audb.core.internal.expression;

import java.util.List;
import java.util.function.LongBinaryOperator;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/** The kernels of the {@link Choices}, whose operands are in one coding. */
final class ChoiceKernels {
  private ChoiceKernels() {}

  /** Starts with the ELSE, and lets each earlier branch overwrite the rows that take it. */
  static Kernel firstTrue(List<Kernel> conditions, List<Kernel> results) {
    Kernel otherwise = results.get(conditions.size());
    return new Kernel(
        otherwise.coding(),
        (block, codes) -> {
          otherwise.body().fill(block, codes);
          for (int index = conditions.size() - 1; index >= 0; index--) {
            long[] tests = block.borrow(conditions.get(index));
            long[] taken = block.borrow(results.get(index));
            choose(codes, tests, taken, block.size);
            block.giveBack(taken);
            block.giveBack(tests);
          }
        },
        false);
  }

  static Kernel coalesce(List<Kernel> operands) {
    return Kernel.fold(
        operands,
        operands.get(0).coding(),
        (codes, others, size) -> {
          for (int row = 0; row < size; row++) {
            codes[row] = codes[row] == Codes.NULL ? others[row] : codes[row];
          }
        });
  }

  static @Nullable Kernel nullIf(List<Kernel> operands) {
    Kernel value = operands.get(0);
    Kernel equal = Comparison.EQUAL.kernel(value, operands.get(1));
    return equal == null
        ? null
        : firstTrue(List.of(equal), List.of(Kernel.constant(value.coding(), Codes.NULL), value));
  }

  static Kernel extreme(List<Kernel> operands, LongBinaryOperator pick) {
    return Kernel.fold(
        operands,
        operands.get(0).coding(),
        (codes, others, size) -> {
          for (int row = 0; row < size; row++) {
            boolean values = Codes.isValue(codes[row]) && Codes.isValue(others[row]);
            codes[row] =
                values
                    ? pick.applyAsLong(codes[row], others[row])
                    : Kernel.withoutValue(codes[row], others[row]);
          }
        });
  }

  private static void choose(long[] codes, long[] tests, long[] taken, int size) {
    for (int row = 0; row < size; row++) {
      long chosen = codes[row] ^ ((codes[row] ^ taken[row]) & -(tests[row] & 1));
      codes[row] = tests[row] == Kernel.HARD ? Kernel.HARD : chosen;
    }
  }
}
