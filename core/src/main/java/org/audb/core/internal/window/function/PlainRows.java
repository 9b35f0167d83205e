package org.audb.core.internal.window.function;

import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Line;

/** Sums over the commonest frames of a certain line, straight from prefix sums. */
final class PlainRows {
  private PlainRows() {}

  static boolean suits(Frame frame) {
    return frame.unit() == Frame.Unit.ROWS && frame.holdsCurrentRow() && !frame.excludesPeers();
  }

  /** How many rows a member's frame holds. */
  static int size(Framing framing, int member) {
    Line line = framing.line();
    return Math.min(line.partitionEnd(member), member + framing.endSteps() + 1)
        - Math.max(line.partitionStart(member), member + framing.startSteps());
  }

  /** Both arrays are indexed by limb and member. */
  static long[][] sums(Framing framing, long[][] weights) {
    Line line = framing.line();
    int start = framing.frame().startSteps();
    int end = framing.frame().endSteps() + 1;
    long[][] sums = new long[weights.length][line.size()];
    long[] before = new long[line.size() + 1];
    for (int limb = 0; limb < weights.length; limb++) {
      for (int member = 0; member < line.size(); member++) {
        before[member + 1] = before[member] + weights[limb][member];
      }
      for (int member = 0; member < line.size(); member++) {
        int from = Math.max(line.partitionStart(member), member + start);
        int to = Math.min(line.partitionEnd(member), member + end);
        sums[limb][member] = before[to] - before[from];
      }
    }
    return sums;
  }
}
