package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.draw.Weights;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.member.FrameStretch;

/**
 * In a drawn world, one of the frame's values other than NULL, chosen anew for each row. The
 * arguments are the value, its weight, and a random number between 0 and 1. Where all weights are
 * zero, each value counts once.
 */
public record DrawnMember() implements WindowFunction {
  @Override
  public Task task() {
    return Task.COUNT;
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Frames frames = framing.frames();
    Column values = arguments.get(0);
    int size = values.size();
    double[] weights = new double[size + 1];
    double[] counts = new double[size + 1];
    for (int member = 0; member < size; member++) {
      boolean gives = values.guess()[member] != Codes.NULL;
      weights[member + 1] = weights[member] + (gives ? Weights.of(arguments.get(1), member) : 0);
      counts[member + 1] = counts[member] + (gives ? 1 : 0);
    }
    int[] picked = new int[size];
    for (int target = 0; target < size; target++) {
      framing.line().budget().poll(target);
      int[] ends = ends(frames, target);
      double uniform = Codes.toDouble(arguments.get(2).guess()[target]);
      int weighed = pick(weights, ends, uniform);
      picked[target] = weighed < 0 ? pick(counts, ends, uniform) : weighed;
    }
    return values.guesses().gather(picked);
  }

  /** The starts and ends of the runs of members in a frame. In one world a rank is a member. */
  private static int[] ends(Frames frames, int target) {
    IntList ends = new IntList();
    for (FrameStretch stretch : frames.membership().stretches()) {
      int from = stretch.possibleFrom()[target];
      int to = stretch.possibleTo()[target];
      ends.add(from);
      if (from <= target && target < to) {
        ends.add(target);
        ends.add(target + 1);
      }
      ends.add(to);
    }
    ends.add(target);
    ends.add(frames.self()[target] ? target + 1 : target);
    return ends.toArray();
  }

  /** The member at that share of the runs' weight; -1 if they have none. */
  private static int pick(double[] totals, int[] ends, double share) {
    double left = 0;
    for (int run = 0; run < ends.length; run += 2) {
      left += share * (totals[ends[run + 1]] - totals[ends[run]]);
    }
    int picked = -1;
    for (int run = 0; run < ends.length && left >= 0; run += 2) {
      double start = totals[ends[run]];
      double end = totals[ends[run + 1]];
      if (end > start) {
        picked =
            memberAt(totals, ends[run], ends[run + 1], Math.min(start + left, Math.nextDown(end)));
        left -= end - start;
      }
    }
    return picked;
  }

  private static int memberAt(double[] totals, int from, int to, double weight) {
    int low = from;
    int high = to - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (totals[middle + 1] > weight) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
