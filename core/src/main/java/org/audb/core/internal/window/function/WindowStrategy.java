package org.audb.core.internal.window.function;

import org.audb.core.internal.window.doubt.DoubtSweep;
import org.audb.core.internal.window.frame.Frame;

/**
 * How a window call finds its bounds. This class alone chooses, from the function and the frame.
 * The functions follow its choice, and EXPLAIN shows its label.
 *
 * <p>A strategy says what is done about doubt, so on a part of the input that has none, each comes
 * down to the ordinary way: prefix sums, for instance, in place of any search for the best sum.
 */
public enum WindowStrategy {
  /** Ranks and COUNT: differences of running counts of the ends. */
  COUNTS("prefix counts"),
  /** SUM where the frame's size limits no choice, so every helpful member is taken. */
  PREFIX_SUMS("prefix sums"),
  /** Functions that return some member's value, where any possible member may be the one. */
  MINIMA("range minima"),
  /** SUM, AVG, MIN and MAX over short runs of rows. */
  HEAP_RUNS("connected heap, best runs"),
  /** SUM and AVG over long runs of rows. */
  SLIDING_RUNS("sliding pool, best runs"),
  /** Other short ROWS frames, whose size limits the choice among the doubtful members. */
  HEAP("connected heap, best members"),
  /** Any other choice among the doubtful members. */
  ORDERED_DOUBTS("ordered doubts"),
  /** The variances. */
  MOMENTS("sliding moments"),
  /** MEDIAN and the percentiles. */
  ORDER_STATISTICS("order statistics"),
  /** Aggregates of DISTINCT values. */
  VALUE_COUNTS("value counts"),
  /** IMPUTE. */
  PARTITIONS("one summary a partition"),
  /** Any other aggregate: the cost is the total size of the frames. */
  WRITTEN_OUT("frames written out");

  /** The heap's work for each row grows with the length of a run. */
  static final int LONGEST_HEAP_RUN = 32;

  /** Up to this reach, finding each frame's best members anew beats keeping them all in order. */
  static final int LONGEST_HEAP_REACH = 12;

  private final String label;

  WindowStrategy(String label) {
    this.label = label;
  }

  public static WindowStrategy of(WindowFunction.Task task, Frame frame) {
    return switch (task) {
      case COUNT -> COUNTS;
      case PICK -> MINIMA;
      case SUM -> takesAnySize(frame) ? PREFIX_SUMS : ofSums(frame);
      case MEAN -> ofSums(frame);
      case EXTREME -> takesAnySize(frame) ? MINIMA : ofExtremes(frame);
      case SPREAD -> MOMENTS;
      case PERCENTILE -> ORDER_STATISTICS;
      case DISTINCT -> VALUE_COUNTS;
      case FILL -> PARTITIONS;
      case OTHER -> WRITTEN_OUT;
    };
  }

  /**
   * Whether each frame is its whole partition. If the partitions are also the same in every world,
   * any strategy comes down to a {@link GroupCall}.
   */
  public static boolean isWholePartition(Frame frame, boolean ordered) {
    boolean unbounded = frame.start().unbounded() && frame.end().unbounded();
    boolean allPeers = !ordered && frame.unit() != Frame.Unit.ROWS && frame.holdsCurrentRow();
    return (unbounded || allPeers) && frame.exclusion() == Frame.Exclusion.NO_OTHERS;
  }

  /** What EXPLAIN shows. */
  public String label() {
    return label;
  }

  /** How to read the doubtful members of the frames that a call's strategy leaves open. */
  static DoubtSweep doubts(Frame frame) {
    return ofChoices(frame) == HEAP ? DoubtSweep.WITH_HEAP : DoubtSweep.IN_ORDER;
  }

  private static WindowStrategy ofSums(Frame frame) {
    int start = frame.startSteps();
    int end = frame.endSteps();
    boolean runs =
        isUnbrokenRows(frame)
            && !frame.start().unbounded()
            && !frame.end().unbounded()
            && start <= Math.min(1, end)
            && end >= -1;
    if (!runs) {
      return ofChoices(frame);
    }
    return Math.max(-start, end) <= LONGEST_HEAP_RUN ? HEAP_RUNS : SLIDING_RUNS;
  }

  /** The extreme of a long frame seldom lies at its edge, so runs would add little. */
  private static WindowStrategy ofExtremes(Frame frame) {
    return ofSums(frame) == HEAP_RUNS ? HEAP_RUNS : ofChoices(frame);
  }

  private static WindowStrategy ofChoices(Frame frame) {
    long reach = (long) Math.max(0, frame.endSteps()) - Math.min(0, frame.startSteps());
    return isUnbrokenRows(frame) && reach <= LONGEST_HEAP_REACH ? HEAP : ORDERED_DOUBTS;
  }

  private static boolean isUnbrokenRows(Frame frame) {
    return frame.unit() == Frame.Unit.ROWS && !frame.excludesPeers();
  }

  /** Whether the frame counts no rows, so that one member's presence pushes no other out. */
  private static boolean takesAnySize(Frame frame) {
    boolean uncounted =
        (frame.start().unbounded() || frame.startSteps() == 0)
            && (frame.end().unbounded() || frame.endSteps() == 0)
            && (frame.start().unbounded() || frame.end().unbounded());
    return frame.unit() != Frame.Unit.ROWS || (uncounted && !frame.excludesPeers());
  }
}
