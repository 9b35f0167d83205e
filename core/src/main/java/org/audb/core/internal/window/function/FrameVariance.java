package org.audb.core.internal.window.function;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.aggregate.Aggregator;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.CountBounds;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Neighbours;
import org.audb.core.internal.window.member.FrameStretch;

/**
 * The variance or standard deviation, of a sample or a population. The paper has no rule for it.
 *
 * <p>Where a frame has the same members in every world, the root of its squared deviations is a
 * seminorm: moving the values from the middles of their ranges changes it by at most the length of
 * the vector of radii. In any frame, it is at most what the two extremes give, with half of the
 * values at each.
 */
public record FrameVariance(boolean sample, boolean root) implements WindowFunction {
  /** Allows for rounding, which a difference of roots can magnify. */
  private static final double SLACK = 1e-12;

  @Override
  public Task task() {
    return Task.SPREAD;
  }

  @Override
  public GroupCall ofGroups() {
    Aggregator.Function deviation =
        sample ? Aggregator.Function.STDDEV_SAMP : Aggregator.Function.STDDEV_POP;
    Aggregator.Function variance =
        sample ? Aggregator.Function.VAR_SAMP : Aggregator.Function.VAR_POP;
    return GroupCall.of(root ? deviation : variance);
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Frames frames = framing.frames();
    Column values = arguments.get(0);
    CountBounds present = frames.countAllValues(values);
    boolean certain = values.isCertain() && frames.line().isCertain();
    long[] lb = new long[values.size()];
    long[] ub = certain ? lb : ofExtremes(frames, values, present);
    int needed = sample ? 2 : 1;
    Measurements measured = new Measurements(values);
    Parallel.forRanges(
        lb.length,
        (from, to) -> {
          Pieces pieces = new Pieces(frames, measured);
          for (int target = from; target < to; target++) {
            frames.line().budget().poll(target);
            if (frames.doubtful(target) == 0 && present.most()[target] >= needed) {
              pieces.moveTo(target);
              narrow(pieces, target, lb, ub);
            }
          }
        });
    if (!certain) {
      BoundColumns.openIfNotFinite(lb, ub, frames, values);
    }
    return BoundColumns.nullBelow(needed, present, Coding.of(ValueType.DOUBLE), lb, ub);
  }

  private long[] ofExtremes(Frames frames, Column values, CountBounds present) {
    long[] least = FarthestValues.inFrames(Side.LOWER, frames, values);
    long[] most = FarthestValues.inFrames(Side.UPPER, frames, values);
    for (int row = 0; row < most.length; row++) {
      double upper = values.coding().toDouble(most[row]);
      double lower = values.coding().toDouble(least[row]);
      // The slack covers the rounding of the ends to doubles, which the exact variance is spared.
      double slack = least[row] == most[row] ? 0 : 2 * Math.ulp(Math.max(upper, -lower));
      double width = upper - lower + slack;
      double fewest = Math.max(2, present.least()[row]);
      most[row] = code(width * width / 4 * (sample ? fewest / (fewest - 1) : 1));
    }
    return most;
  }

  private void narrow(Pieces pieces, int target, long[] lb, long[] ub) {
    double divisor = (pieces.count - (sample ? 1 : 0)) * pieces.values.one * pieces.values.one;
    double variance = pieces.infinite > 0 ? Double.NaN : pieces.squaresOver(divisor);
    if (pieces.ranges == 0) {
      if (pieces.infinite == 0 && !Double.isFinite(variance)) {
        throw new AuException(Category.OVERFLOW, "Overflow: a variance does not fit DOUBLE");
      }
      lb[target] = code(variance);
      ub[target] = lb[target];
      return;
    }
    double middle = Math.sqrt(variance);
    double reach = Math.sqrt(pieces.radii / divisor) * (1 + SLACK) + SLACK * middle;
    if (Double.isFinite(middle + reach)) {
      ub[target] = Math.min(ub[target], code((middle + reach) * (middle + reach)));
      lb[target] = middle > reach ? code((middle - reach) * (middle - reach)) : 0;
    }
  }

  private long code(double variance) {
    return Codes.ofDouble(root ? Math.sqrt(variance) : variance);
  }

  /** A frame without doubtful members, as the runs of values that an EXCLUDE leaves of it. */
  private static final class Pieces {
    private final Frames frames;
    private final Measurements values;

    /** One for each side of the target in each stretch, and the last for the target. */
    private final SlidingMoments[] runs;

    private final SlidingMoments[] used;
    private final int[] sizes;
    private int pieces;
    private int anyValue;
    private int count;
    private int infinite;
    private int ranges;
    private double radii;

    Pieces(Frames frames, Measurements values) {
      this.frames = frames;
      this.values = values;
      runs = new SlidingMoments[2 * frames.membership().stretches().size() + 1];
      Arrays.setAll(runs, run -> new SlidingMoments(values));
      used = new SlidingMoments[runs.length];
      sizes = new int[runs.length];
    }

    void moveTo(int target) {
      pieces = 0;
      count = 0;
      infinite = 0;
      ranges = 0;
      radii = 0;
      boolean ownLeft = frames.self()[target];
      Neighbours neighbours = frames.line().neighbours();
      for (int index = 0; 2 * index + 1 < runs.length; index++) {
        FrameStretch stretch = frames.membership().stretches().get(index);
        int from = neighbours.begun(stretch.possibleFrom()[target]);
        int to = neighbours.begun(stretch.possibleTo()[target]);
        if (ownLeft && from <= target && target < to) {
          ownLeft = false;
          add(runs[2 * index], from, to);
        } else {
          add(runs[2 * index], from, Math.min(to, target));
          add(runs[2 * index + 1], Math.max(from, target + 1), to);
        }
      }
      if (ownLeft) {
        add(runs[runs.length - 1], target, target + 1);
      }
    }

    /** The pieces' own squares, and those of their means about the common one. */
    double squaresOver(double divisor) {
      if (pieces == 1) {
        return used[0].squaresOver(divisor);
      }
      double mean = 0;
      for (int piece = 0; piece < pieces; piece++) {
        mean += used[piece].meanAbove(anyValue) * sizes[piece] / count;
      }
      double squares = 0;
      for (int piece = 0; piece < pieces; piece++) {
        double step = used[piece].meanAbove(anyValue) - mean;
        squares += used[piece].squaresOver(1) + step * step * sizes[piece];
      }
      return squares / divisor;
    }

    private void add(SlidingMoments run, int fromMember, int toMember) {
      int from = values.before[fromMember];
      int to = values.before[toMember];
      if (from < to) {
        run.moveTo(from, to);
        anyValue = from;
        used[pieces] = run;
        sizes[pieces++] = to - from;
        count += to - from;
        infinite += values.infiniteBefore[to] - values.infiniteBefore[from];
        ranges += values.rangesBefore[to] - values.rangesBefore[from];
        radii += run.radii();
      }
    }
  }
}
