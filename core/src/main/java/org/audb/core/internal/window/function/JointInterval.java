package org.audb.core.internal.window.function;

import java.util.List;
import java.util.stream.IntStream;
import org.audb.core.internal.draw.Normal;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Line;

/**
 * JOINT_INTERVAL(x, level, confidence). Each of a partition's n ranges is rescaled to fail with a
 * chance of (1 - confidence) / n, so that by Bonferroni's inequality all hold at once with that
 * confidence. For ranks, see Klein, Wright and Wieczorek, <i>A joint confidence region for an
 * overall ranking of populations</i> (2020).
 */
public record JointInterval() implements WindowFunction {
  @Override
  public Task task() {
    return Task.FILL;
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Line line = framing.line();
    Column values = Columns.unify(ValueType.DOUBLE, List.of(arguments.get(0))).get(0);
    long[] lb = values.lb().clone();
    long[] ub = values.ub().clone();
    for (int from = 0, to = 0; from < lb.length; from = to) {
      to = line.neighbours().begun(line.partitionEnd(from));
      long ranges = IntStream.range(from, to).filter(member -> lb[member] != ub[member]).count();
      for (int member = from; member < to; member++) {
        line.budget().poll(member);
        if (values.isAlwaysNull(member)) {
          continue;
        }
        double level = level("level", arguments.get(1), member);
        double confidence = level("confidence", arguments.get(2), member);
        if (lb[member] != ub[member]) {
          double factor = Normal.spanning(1 - (1 - confidence) / ranges) / Normal.spanning(level);
          double middle = middle(values, member);
          lb[member] = scaled(lb[member], middle, factor);
          ub[member] = scaled(ub[member], middle, factor);
        }
      }
    }
    return Column.of(values.coding(), lb, values.guess(), ub, values.maybeNull());
  }

  private static double level(String name, Column levels, int member) {
    if (!levels.isPoint(member)) {
      throw AuException.unsupported("The " + name + " of JOINT_INTERVAL");
    }
    return Normal.checkLevel(
        "The " + name + " of JOINT_INTERVAL", levels.coding().decode(levels.guess()[member]));
  }

  /** The guess, or for a NULL guess the midpoint, or the one end that there is. */
  private static double middle(Column values, int member) {
    if (values.guess()[member] != Codes.NULL) {
      return Codes.toDouble(values.guess()[member]);
    }
    double least = Codes.toDouble(values.lb()[member]);
    double most = Codes.toDouble(values.ub()[member]);
    return !Double.isFinite(least) ? most : !Double.isFinite(most) ? least : least / 2 + most / 2;
  }

  private static long scaled(long bound, double middle, double factor) {
    if (!Codes.isFiniteDouble(bound) || !Double.isFinite(middle)) {
      return bound;
    }
    double moved = middle + factor * (Codes.toDouble(bound) - middle);
    if (Double.isFinite(moved)) {
      return Codes.ofDouble(moved);
    }
    return moved < 0 ? Codes.NO_LOWER : Codes.NO_UPPER;
  }
}
