package org.audb.core.internal.window.run;

import org.audb.core.internal.heap.SortedLongs;
import org.audb.core.internal.index.IntSet;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.LineView;

/**
 * The lightest runs of any length, at a cost that follows the doubt in a run and not its length.
 *
 * <p>The sweep holds the run that starts as early as it can. Its <em>enclosed</em> members are the
 * sure ones that lie wholly between its start and its end; all others that overlap it are the
 * <em>pool</em>. A later start gives up enclosed members, the farthest first, and fills their
 * places with the lightest of the pool. Each start is tried until the pool is too small to do that.
 *
 * <p>Invariants at each rank: at most {@code length} members are enclosed; if that many are, the
 * start is the first rank of one of them, and otherwise it is the partition's.
 *
 * <p>Example: the run of 3 behind the sure points 1, 8, 9, with optional rows 2 and 7 between the
 * last two. The starts give 1 + 8 + 9, then 8 + 2 + 9, then 2 + 7 + 9, so the least is 18.
 * Membership alone would take 1 + 2 + 9, and so skip the 8 to reach the 1.
 */
final class LongRuns implements RunsBehind {
  /** A run with a larger pool is not searched. */
  static final int LARGEST_POOL = 128;

  /**
   * Where more members span a rank, each is wide, and gains little by being left out of its run.
   */
  static final int MOST_LEFT_OUT = 8;

  private static final byte SURE_POINT = 0;
  private static final byte OTHER_POINT = 1;
  private static final byte FIRST = 2;
  private static final byte LAST = 3;

  private final LineView view;
  private final Line line;
  private final int length;
  private final long[][] weights;

  /** What stands at each rank of the view. */
  private final byte[] kinds;

  LongRuns(LineView view, int length, long[][] weights) {
    this.view = view;
    this.line = view.line();
    this.length = length;
    this.weights = weights;
    kinds = new byte[line.ranks()];
    for (int rank = 0; rank < kinds.length; rank++) {
      int member = view.memberAt(rank);
      byte point = line.sure()[member] ? SURE_POINT : OTHER_POINT;
      kinds[rank] = line.isPoint(member) ? point : view.first(member) == rank ? FIRST : LAST;
    }
  }

  @Override
  public long[] beforeRanks(int order) {
    return new Sweep(weights[order]).run(false);
  }

  @Override
  public long[] beforeMembers(int order) {
    return new Sweep(weights[order]).run(true);
  }

  /** One pass over the line, for one array of weights. */
  private final class Sweep {
    private final long[] weightAt = new long[kinds.length];
    private final long[] weightOf;
    private final IntSet pool = new IntSet(line.size());
    private final IntSet spanning = new IntSet(line.size());

    /** The pool's weights. They lapse while it is far too large, so that no change is slow. */
    private final SortedLongs sorted = new SortedLongs();

    private final SortedLongs trial = new SortedLongs();
    private boolean lapsed;
    private int start;
    private int end;
    private int enclosed;
    private long enclosedWeight;

    Sweep(long[] weightOf) {
      this.weightOf = weightOf;
      for (int rank = 0; rank < weightAt.length; rank++) {
        weightAt[rank] = weightOf[view.memberAt(rank)];
      }
    }

    long[] run(boolean byMember) {
      long[] result = new long[byMember ? line.size() : kinds.length];
      int lastUnknown = -1;
      while (end < kinds.length) {
        line.budget().poll(end);
        int member = view.memberAt(end);
        if (view.partitionStart(member) == end) {
          restart();
        }
        long least = pool.size() > LARGEST_POOL ? RunSums.UNKNOWN : least(RunWalk.NOBODY);
        if (!byMember) {
          result[end] = least;
        } else {
          lastUnknown = least == RunSums.UNKNOWN ? end : lastUnknown;
          offerToSpanning(least, result);
          if (kinds[end] != LAST) {
            result[member] = kinds[end] == FIRST ? Long.MAX_VALUE : least;
          } else if (lastUnknown > view.first(member)) {
            result[member] = RunSums.UNKNOWN;
          }
        }
        passEnd(member);
      }
      return result;
    }

    /** A member that spans the end can stand there, and then is not in its own run. */
    private void offerToSpanning(long least, long[] result) {
      for (int place = 0; least != RunSums.UNKNOWN && place < spanning.size(); place++) {
        int member = spanning.get(place);
        if (least < result[member]) {
          long without = spanning.size() > MOST_LEFT_OUT ? least : least(weightOf[member]);
          result[member] = Math.min(result[member], without);
        }
      }
    }

    private void restart() {
      start = end;
      enclosed = 0;
      enclosedWeight = 0;
      pool.clear();
      sorted.clear();
      lapsed = false;
    }

    private void passEnd(int member) {
      byte kind = kinds[end++];
      if (kind == FIRST) {
        spanning.add(member);
      } else if (kind == LAST) {
        spanning.remove(member);
      }
      if (kind == FIRST || kind == OTHER_POINT) {
        enter(member);
      } else if (line.sure()[member] && view.first(member) >= start) {
        enclosed++;
        enclosedWeight += weightOf[member];
        if (kind == LAST) {
          leave(member);
        }
      }
      while (enclosed > length || (enclosed == length && !opensEnclosed(start))) {
        passStart();
      }
      if (lapsed && pool.size() <= LARGEST_POOL) {
        lapsed = false;
        sorted.clear();
        for (int place = 0; place < pool.size(); place++) {
          sorted.add(weightOf[pool.get(place)]);
        }
      }
    }

    private void passStart() {
      int member = view.memberAt(start);
      if (opensEnclosed(start)) {
        enclosed--;
        enclosedWeight -= weightOf[member];
        if (kinds[start] == FIRST) {
          enter(member);
        }
      } else if (kinds[start] != FIRST) {
        leave(member);
      }
      start++;
    }

    private boolean opensEnclosed(int rank) {
      if (kinds[rank] != FIRST) {
        return kinds[rank] == SURE_POINT;
      }
      int member = view.memberAt(rank);
      return line.sure()[member] && view.last(member) < end;
    }

    private void enter(int member) {
      pool.add(member);
      lapsed |= pool.size() > 2 * LARGEST_POOL;
      if (!lapsed) {
        sorted.add(weightOf[member]);
      }
    }

    private void leave(int member) {
      pool.remove(member);
      if (!lapsed) {
        sorted.remove(weightOf[member]);
      }
    }

    /** Tries each start, without one member of the pool that has the given weight. */
    private long least(long leftOut) {
      SortedLongs choice = sorted;
      if (leftOut != RunWalk.NOBODY) {
        choice = ownCopy(choice);
        choice.remove(leftOut);
      }
      // A run from the partition's start may be short, and then takes only what lightens it.
      int wanted = length - enclosed;
      long sum = enclosedWeight;
      long least = enclosedWeight;
      for (int place = 0; place < Math.min(wanted, choice.size()); place++) {
        sum += choice.at(place);
        least += Math.min(0, choice.at(place));
      }
      for (int rank = start;
          rank < end && wanted < choice.size() + (kinds[rank] == FIRST ? 1 : 0);
          rank++) {
        long weight = weightAt[rank];
        if (kinds[rank] == SURE_POINT) {
          sum += choice.at(wanted++) - weight;
          least = Math.min(least, sum);
        } else if (kinds[rank] != FIRST) {
          choice = ownCopy(choice);
          sum += choice.remove(weight) < wanted ? choice.at(wanted - 1) - weight : 0;
        } else if (opensEnclosed(rank)) {
          choice = ownCopy(choice);
          sum += choice.add(weight) <= wanted ? 0 : choice.at(wanted) - weight;
          wanted++;
          least = Math.min(least, sum);
        }
      }
      return least;
    }

    private SortedLongs ownCopy(SortedLongs choice) {
      if (choice != trial) {
        trial.copy(choice);
      }
      return trial;
    }
  }
}
