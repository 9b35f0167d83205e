package org.audb.core.internal.window.function;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.audb.core.internal.aggregate.Aggregation;
import org.audb.core.internal.aggregate.Aggregator;
import org.audb.core.internal.aggregate.Aggregator.Percentile;
import org.audb.core.internal.aggregate.PercentileRule;
import org.audb.core.internal.aggregate.Percentiles;
import org.audb.core.internal.heap.MinTree;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Infinities;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.CountBounds;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.member.FrameWalk;
import org.audb.core.internal.window.member.FrameWalk.Standing;
import org.audb.core.internal.window.member.MemberSums;

/**
 * MEDIAN and the percentiles, at a logarithmic cost for each row. The paper has no rule for them.
 *
 * <p>A percentile follows each value, so a lower bound moves all values down. If the frame takes m
 * doubtful members, its i-th value is at least the i-th of all possible ones, and at least the (i -
 * m)-th of the certain ones. As m grows the first rises and the second falls, so bisection finds
 * the m at which the greater of the two is least. The upper bound mirrors it.
 *
 * <p>Invariant: the two bags hold the certain and the doubtful values of the current frame. A value
 * that may be NULL is never more than doubtful.
 *
 * <p>Example: a frame of three has the certain 5 and 6, and one of the doubtful 1 and 2. Its median
 * is at least the second of 1, 2, 5, 6 and at least the first of 5, 6. So it is at least 5.
 *
 * <p>The arguments are the value, and then perhaps the fraction and whether the order descends.
 */
public record FramePercentile(boolean continuous, ValueType type) implements WindowFunction {
  @Override
  public Task task() {
    return Task.PERCENTILE;
  }

  @Override
  public GroupCall ofGroups() {
    Aggregator.Function function =
        continuous ? Aggregator.Function.PERCENTILE_CONT : Aggregator.Function.PERCENTILE_DISC;
    return (groups, arguments, budget) -> {
      if (arguments.get(0).maybeNull() != null) {
        return null;
      }
      Aggregator call =
          new Aggregator(function, arguments.subList(0, 1), false, null, type, wanted(arguments));
      return Percentiles.ofType(
          Aggregation.of(groups, call, budget), arguments.get(0).type(), type);
    };
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Percentile wanted = wanted(arguments);
    PercentileRule rule = new PercentileRule(wanted.fraction(), wanted.descending(), continuous);
    Column values = arguments.get(0);
    return Percentiles.ofType(evaluate(rule, framing.frames(), values), values.type(), type);
  }

  private static Percentile wanted(List<Column> arguments) {
    return arguments.size() == 1
        ? Percentile.MEDIAN
        : Percentiles.of(arguments.get(1), arguments.size() > 2 ? arguments.get(2) : null);
  }

  private static Column evaluate(PercentileRule rule, Frames frames, Column values) {
    CountBounds present = frames.countAllValues(values);
    boolean certain = values.isCertain() && frames.line().isCertain();
    long[][] bounds = new long[certain ? 1 : 2][];
    Parallel.forEach(
        bounds.length,
        values.size(),
        side ->
            bounds[side] =
                new Search(rule, frames, values, present, side == 0 ? Side.LOWER : Side.UPPER)
                    .run());
    long[] lb = bounds[0];
    long[] ub = bounds[bounds.length - 1];
    if (!certain && rule.isContinuous() && Infinities.occurIn(values)) {
      openAtInfinities(frames, values, lb, ub);
    }
    return BoundColumns.nullBelow(1, present, rule.resultCoding(values.coding()), lb, ub);
  }

  /** Between infinities lies NaN, which sorts above both, so the result follows no order. */
  private static void openAtInfinities(Frames frames, Column values, long[] lb, long[] ub) {
    long[] infinite = new long[lb.length];
    Arrays.setAll(
        infinite,
        row -> Infinities.is(values.lb()[row]) || Infinities.is(values.ub()[row]) ? 1 : 0);
    long[] held = MemberSums.possible(frames.membership(), infinite);
    boolean[] fixed = FixedFrames.of(frames, List.of(values));
    for (int target = 0; target < lb.length; target++) {
      if (!fixed[target] && held[target] + (frames.self()[target] ? infinite[target] : 0) > 0) {
        lb[target] = Infinities.LEAST;
        ub[target] = Infinities.GREATEST;
      }
    }
  }

  /** One side's bounds. All values and places are turned, so that the least is the farthest out. */
  private static final class Search {
    private final PercentileRule rule;
    private final Frames frames;
    private final Column values;
    private final CountBounds present;
    private final Side side;
    private final MemberBag certain;
    private final MemberBag doubtful;

    /** Where the percentile lies among the last count of values that was asked about. */
    private int count;

    private int rank;
    private double share;

    /** Which of the two limits on a value to apply. */
    private enum Limit {
      POSSIBLE,
      CERTAIN,
      BOTH
    }

    Search(PercentileRule rule, Frames frames, Column values, CountBounds present, Side side) {
      this.rule = rule;
      this.frames = frames;
      this.values = values;
      this.present = present;
      this.side = side;
      int most = Arrays.stream(frames.members().most()).max().orElse(0) + 1;
      Supplier<MemberBag> bags =
          MemberBag.over(FarthestValues.keys(side, values), most, frames.line().budget());
      certain = bags.get();
      doubtful = bags.get();
    }

    long[] run() {
      long[] codes = new long[values.size()];
      new FrameWalk(frames.membership(), target -> frames.self()[target], this::change)
          .visit(
              target -> present.most()[target] > 0 && !frames.repeatsPrevious(target),
              target -> codes[target] = side.turn(least(target)));
      for (int target = 1; target < codes.length; target++) {
        codes[target] = frames.repeatsPrevious(target) ? codes[target - 1] : codes[target];
      }
      return codes;
    }

    private void change(int member, Standing from, Standing to) {
      if (values.isAlwaysNull(member)) {
        return;
      }
      boolean firm = !values.isMaybeNull(member);
      if (from != Standing.OUT) {
        (from == Standing.CERTAIN && firm ? certain : doubtful).change(member, false);
      }
      if (to != Standing.OUT) {
        (to == Standing.CERTAIN && firm ? certain : doubtful).change(member, true);
      }
    }

    private long least(int target) {
      int fewest = Math.max(0, Math.max(1, present.least()[target]) - certain.size());
      int most = Math.min(doubtful.size(), present.most()[target] - certain.size());
      if (fewest >= most) {
        return percentile(most, Limit.BOTH);
      }
      int low = fewest;
      for (int high = most + 1; low < high; ) {
        int taken = (low + high) >>> 1;
        boolean past = percentile(taken, Limit.POSSIBLE) >= percentile(taken, Limit.CERTAIN);
        high = past ? taken : high;
        low = past ? low : taken + 1;
      }
      return Math.min(
          low <= most ? percentile(low, Limit.POSSIBLE) : MinTree.NONE,
          low > fewest ? percentile(low - 1, Limit.CERTAIN) : MinTree.NONE);
    }

    private long percentile(int taken, Limit limit) {
      if (count != certain.size() + taken) {
        count = certain.size() + taken;
        rank = (int) rule.rank(count);
        share = rule.share(count);
      }
      long below = value(rank, taken, limit);
      long above = share == 0 ? below : value(rank + 1, taken, limit);
      return side.turn(rule.between(values.coding(), below, above, share, side));
    }

    /** The code of a bound on the value at a place in ascending order. */
    private long value(int ascending, int taken, Limit limit) {
      int place = side == Side.LOWER ? ascending : count - 1 - ascending;
      if (limit == Limit.CERTAIN) {
        return side.turn(place >= taken ? certain.at(place - taken) : amongAll(0, doubtful.size()));
      }
      return side.turn(amongAll(place, limit == Limit.BOTH ? taken : doubtful.size()));
    }

    /** The key at a place among the certain values and the best few doubtful ones. */
    private long amongAll(int place, int few) {
      int low = Math.max(0, place + 1 - certain.size());
      for (int high = Math.min(few, place + 1); low < high; ) {
        int used = (low + high) >>> 1;
        boolean more = doubtful.at(used) < certain.at(place - used);
        high = more ? high : used;
        low = more ? used + 1 : low;
      }
      return Math.max(
          low > 0 ? doubtful.at(low - 1) : Long.MIN_VALUE,
          low <= place ? certain.at(place - low) : Long.MIN_VALUE);
    }
  }
}
