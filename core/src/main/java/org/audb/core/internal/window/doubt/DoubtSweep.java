package org.audb.core.internal.window.doubt;

import java.util.List;
import java.util.function.IntPredicate;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.window.frame.Frames;

/** Shows a visitor the doubtful members of frames, by the strategy that suits their size. */
public final class DoubtSweep {
  /** Up to this reach, finding each frame's best members anew beats keeping them all in order. */
  private static final int SHORT_REACH = 12;

  private DoubtSweep() {}

  /** Is called once for each ranking and wanted target, perhaps from several threads. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int ranking, int target, Doubtful doubtful);
  }

  public static void run(
      Frames frames, List<Ranking> rankings, IntPredicate wanted, Visitor visitor) {
    int size = frames.line().size();
    int first = 0;
    while (first < size && !wanted.test(first)) {
      first++;
    }
    if (first == size) {
      return;
    }
    if (frames.reach() <= SHORT_REACH && frames.membership().stretches().size() == 1) {
      HeapSweep.run(frames, rankings, wanted, visitor);
      return;
    }
    Parallel.forEach(
        rankings.size(),
        size,
        index ->
            new OrderedDoubts(frames, rankings.get(index))
                .visit(wanted, (target, doubtful) -> visitor.visit(index, target, doubtful)));
  }
}
