package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.member.MemberSums;

/** Finds the frames that hold the same values in every world. */
final class FixedFrames {
  private FixedFrames() {}

  static boolean[] of(Frames frames, List<Column> arguments) {
    long[] uncertain = new long[frames.line().size()];
    for (Column argument : arguments) {
      for (int member = 0; member < uncertain.length; member++) {
        uncertain[member] |= argument.isPoint(member) ? 0 : 1;
      }
    }
    long[] held = MemberSums.certain(frames.membership(), uncertain);
    boolean[] exact = new boolean[uncertain.length];
    for (int target = 0; target < exact.length; target++) {
      exact[target] =
          frames.members().least()[target] == frames.members().most()[target]
              && held[target] == 0
              && !(frames.self()[target] && uncertain[target] == 1);
    }
    return exact;
  }
}
