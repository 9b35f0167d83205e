package org.audb.core.internal.window.doubt;

import com.google.common.primitives.Booleans;
import java.util.List;
import java.util.function.IntPredicate;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.window.frame.Frames;

/**
 * The ways to show a visitor the doubtful members of frames. Either way, a frame that has only a
 * few has them {@linkplain ListedDoubts listed}.
 */
public enum DoubtSweep {
  /** Finds each frame's best members anew. For short ROWS frames of one stretch only. */
  WITH_HEAP,
  /** Keeps all doubtful members in order, from frame to frame. */
  IN_ORDER;

  /** The most doubtful members that a frame can have listed. */
  public static final int MOST_LISTED = ListedDoubts.MOST;

  /** Is called once for each ranking and wanted target, perhaps from several threads. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int ranking, int target, Doubtful doubtful);
  }

  public void run(Frames frames, List<Ranking> rankings, IntPredicate wanted, Visitor visitor) {
    int size = frames.line().size();
    boolean[] left = new boolean[size];
    for (int target = 0; target < size; target++) {
      left[target] = wanted.test(target);
    }
    if (Booleans.contains(left, true) && frames.membership().stretches().size() == 1) {
      visitListed(frames, rankings, left, visitor);
    }
    if (!Booleans.contains(left, true)) {
      return;
    }
    if (this == WITH_HEAP) {
      HeapSweep.run(frames, rankings, target -> left[target], visitor);
      return;
    }
    Parallel.forEach(
        rankings.size(),
        size,
        index ->
            new OrderedDoubts(frames, rankings.get(index))
                .visit(
                    target -> left[target],
                    (target, doubtful) -> visitor.visit(index, target, doubtful)));
  }

  private static void visitListed(
      Frames frames, List<Ranking> rankings, boolean[] left, Visitor visitor) {
    ListedDoubts.Unsteady unsteady = ListedDoubts.Unsteady.of(frames.membership());
    Parallel.forRanges(
        left.length,
        (from, to) -> {
          ListedDoubts doubts = new ListedDoubts(frames, unsteady);
          for (int target = from; target < to; target++) {
            frames.line().budget().poll(target);
            if (left[target] && doubts.list(target)) {
              left[target] = false;
              for (int index = 0; index < rankings.size(); index++) {
                doubts.rank(rankings.get(index));
                visitor.visit(index, target, doubts);
              }
            }
          }
        });
  }
}
