package org.audb.core.internal.window.function;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Line;

/** IMPUTE: a value, or where it is NULL the partition's least, lower median and greatest. */
public record Impute() implements WindowFunction {
  /** What a partition's values come to. The bounds are NULL if it never has one. */
  private record Summary(long lb, long median, long ub, boolean hasSureValue) {}

  @Override
  public Task task() {
    return Task.FILL;
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Line line = framing.line();
    Column values = arguments.get(0);
    long[] lb = values.lb().clone();
    long[] guess = values.guess().clone();
    long[] ub = values.ub().clone();
    boolean[] maybeNull = new boolean[lb.length];
    for (int from = 0, to = 0; from < lb.length; from = to) {
      to = line.neighbours().begun(line.partitionEnd(from));
      Summary summary = summarize(line, values, from, to);
      for (int member = from; member < to; member++) {
        if (values.canBeNull(member)) {
          lb[member] = summary.lb;
          guess[member] = guess[member] == Codes.NULL ? summary.median : guess[member];
          ub[member] = summary.ub;
          maybeNull[member] = summary.lb != Codes.NULL && !summary.hasSureValue;
        }
      }
    }
    return Column.of(values.coding(), lb, guess, ub, maybeNull);
  }

  private static Summary summarize(Line line, Column values, int from, int to) {
    long lb = Codes.NO_UPPER;
    long ub = Codes.NULL;
    boolean hasSureValue = false;
    long[] guesses = new long[to - from];
    int count = 0;
    for (int member = from; member < to; member++) {
      if (!values.isAlwaysNull(member)) {
        lb = Math.min(lb, values.lb()[member]);
        ub = Math.max(ub, values.ub()[member]);
        hasSureValue |= line.sure()[member] && !values.isMaybeNull(member);
        guesses[count] = values.guess()[member];
        count += guesses[count] == Codes.NULL ? 0 : 1;
      }
    }
    Arrays.sort(guesses, 0, count);
    long median = count == 0 ? Codes.NULL : guesses[(count - 1) / 2];
    return new Summary(ub == Codes.NULL ? Codes.NULL : lb, median, ub, hasSureValue);
  }
}
