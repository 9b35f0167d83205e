package org.audb.core.internal.expression;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.RangeRows;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.wide.Int128;
import org.audb.core.internal.wide.Int128List;
import org.audb.core.internal.wide.ScaledArithmetic.Operation;

/** A {@link WideCall} on many rows with few ranges: the points are worked out on all cores. */
final class WideRun {
  private final Operation operation;
  private final Column left;
  private final Column right;
  private final Rows rows;

  /** Each row's guess, and then the two bounds of each row that is left to the call. */
  private final Int128List numbers;

  private WideRun(Operation operation, List<Column> arguments, Rows rows) {
    this.operation = operation;
    this.left = arguments.get(0);
    this.right = arguments.get(arguments.size() - 1);
    this.rows = rows;
    numbers = Int128List.ofZeros(rows.size(), rows.size() / 4);
  }

  static Column of(
      Rule rule, Operation operation, Rule.CornerTest corners, List<Column> arguments, Rows rows) {
    int size = rows.size();
    int[] ranges = size < Column.MANY_ROWS ? null : RangeRows.of(arguments);
    if (ranges == null || ranges.length > size / 2) {
      return new WideCall(rule, operation, corners, arguments, rows).run();
    }
    WideRun run = new WideRun(operation, arguments, rows);
    int[] rest =
        RangeRows.union(
            ranges, Ints.concat(Parallel.mapRanges(size, run::guesses).toArray(int[][]::new)));
    Rows few = rows.subset(rest, row -> true, row -> true);
    return run.finish(
        rest, new WideCall(rule, operation, corners, Gather.columns(arguments, rest), few).run());
  }

  /** Returns the hard rows. */
  private int[] guesses(int from, int to) {
    Int128 result = new Int128();
    Int128 operand = new Int128();
    IntList hard = new IntList();
    for (int row = from; row < to; row++) {
      rows.budget().poll(row);
      left.coding().prefetch(left.guess(), row);
      right.coding().prefetch(right.guess(), row);
      if (!isNull(row)) {
        left.coding().unscaled(left.guess()[row], result);
        if (operation.apply(result, right.coding().unscaled(right.guess()[row], operand))
            && Math.abs(result.estimate()) < Int128.SAFE) {
          numbers.set(row, result);
        } else {
          hard.add(row);
        }
      }
    }
    return hard.toArray();
  }

  private Column finish(int[] rest, Column values) {
    int size = rows.size();
    Int128 number = new Int128();
    for (int place = 0; place < rest.length; place++) {
      numbers.set(rest[place], read(values, values.guess()[place], number));
      numbers.add(read(values, values.lb()[place], number));
      numbers.add(read(values, values.ub()[place], number));
    }
    long[] codes = new long[numbers.size()];
    Coding coding = Encoder.encodeAll(values.type(), numbers, codes);
    long[] guess = Arrays.copyOf(codes, size);
    if (left.extent().hasNull() || right.extent().hasNull()) {
      Arrays.setAll(guess, row -> isNull(row) ? Codes.NULL : codes[row]);
    }
    long[] lb = values.lb().clone();
    long[] ub = values.ub().clone();
    for (int place = 0; place < rest.length; place++) {
      guess[rest[place]] = Codes.isValue(values.guess()[place]) ? codes[rest[place]] : Codes.NULL;
      lb[place] = Codes.isValue(lb[place]) ? codes[size + 2 * place] : lb[place];
      ub[place] = Codes.isValue(ub[place]) ? codes[size + 2 * place + 1] : ub[place];
    }
    return Column.withRanges(
        guess, rest, Column.of(coding, lb, Gather.codes(guess, rest), ub, values.maybeNull()));
  }

  private boolean isNull(int row) {
    return left.guess()[row] == Codes.NULL || right.guess()[row] == Codes.NULL;
  }

  private static Int128 read(Column column, long code, Int128 into) {
    return Codes.isValue(code) ? column.coding().unscaled(code, into) : into.set(0);
  }
}
