package org.audb.core.internal.window.function;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.CountBounds;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.member.FrameWalk;
import org.audb.core.internal.window.member.FrameWalk.Standing;

/**
 * The variance or standard deviation, of a sample or a population. It is exact where the frame is.
 * Elsewhere it is at most what the frame's two extremes give, with half of the values at each.
 */
public record FrameVariance(boolean sample, boolean root) implements WindowFunction {
  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Frames frames = framing.frames();
    Column values = arguments.get(0);
    CountBounds present = frames.countAllValues(values);
    boolean[] exact = FixedFrames.of(frames, arguments);
    int needed = sample ? 2 : 1;
    long[] lb = FarthestValues.inFrames(Side.LOWER, frames, values);
    long[] ub = FarthestValues.inFrames(Side.UPPER, frames, values);
    for (int row = 0; row < lb.length; row++) {
      double width = values.coding().toDouble(ub[row]) - values.coding().toDouble(lb[row]);
      double fewest = Math.max(2, present.least()[row]);
      // The slack covers the rounding of the ends to doubles, which the exact variance is spared.
      width += lb[row] == ub[row] ? 0 : 2 * Math.ulp(values.coding().toDouble(ub[row]));
      lb[row] = 0;
      ub[row] = code(width * width / 4 * (sample ? fewest / (fewest - 1) : 1));
    }
    BoundColumns.openIfNotFinite(lb, ub, frames, values);
    Moments moments = new Moments(values);
    new FrameWalk(frames.membership(), target -> frames.self()[target], moments::change)
        .visit(
            target -> exact[target] && present.most()[target] >= needed,
            target -> {
              lb[target] = code(moments.variance(sample));
              ub[target] = lb[target];
            });
    return BoundColumns.nullBelow(needed, present, Coding.of(ValueType.DOUBLE), lb, ub);
  }

  private long code(double variance) {
    return Codes.ofDouble(root ? Math.sqrt(variance) : variance);
  }

  /** Exact sums over the certain points of a frame, so that removing a value leaves no trace. */
  private static final class Moments {
    private final Column values;
    private BigDecimal sum = BigDecimal.ZERO;
    private BigDecimal squares = BigDecimal.ZERO;
    private long count;
    private long notFinite;

    Moments(Column values) {
      this.values = values;
    }

    void change(int member, Standing from, Standing to) {
      int sign = (to == Standing.CERTAIN ? 1 : 0) - (from == Standing.CERTAIN ? 1 : 0);
      if (sign == 0 || !values.isPoint(member) || values.isAlwaysNull(member)) {
        return;
      }
      long code = values.lb()[member];
      boolean floating = values.type().kind() == ValueType.Kind.DOUBLE;
      if (floating && !Codes.isFiniteDouble(code)) {
        notFinite += sign;
        return;
      }
      BigDecimal value =
          floating ? BigDecimal.valueOf(Codes.toDouble(code)) : values.coding().toDecimal(code);
      BigDecimal signed = sign > 0 ? value : value.negate();
      count += sign;
      sum = sum.add(signed);
      squares = squares.add(signed.multiply(value));
    }

    double variance(boolean sample) {
      if (notFinite > 0) {
        return Double.NaN;
      }
      BigDecimal spread = squares.multiply(BigDecimal.valueOf(count)).subtract(sum.multiply(sum));
      BigDecimal divisor = BigDecimal.valueOf(count * (sample ? count - 1 : count));
      return spread.divide(divisor, MathContext.DECIMAL128).doubleValue();
    }
  }
}
