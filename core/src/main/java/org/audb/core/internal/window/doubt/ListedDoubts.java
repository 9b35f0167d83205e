package org.audb.core.internal.window.doubt;

import org.audb.core.internal.index.IntList;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.Neighbours;
import org.audb.core.internal.window.member.FrameMembership;
import org.audb.core.internal.window.member.FrameStretch;

/**
 * Lists the doubtful members of a frame that has only a few, which needs no sweep. They start in
 * the frame's two fringes, or are ranges and optional members met by stepping back from an edge.
 */
final class ListedDoubts implements Doubtful {
  /** The most doubtful members that are listed. */
  static final int MOST = 16;

  private static final int MOST_STEPS = 4 * MOST;

  private final Frames frames;
  private final Line line;
  private final FrameStretch stretch;
  private final Unsteady unsteady;
  private final int[] found = new int[MOST];
  private final long[] keys = new long[MOST];
  private long[][] weights = new long[0][];
  private int count;

  /** The members that are ranges or optional, and for each member how many come before it. */
  record Unsteady(int[] members, int[] before) {
    static Unsteady of(FrameMembership membership) {
      Line line = membership.line();
      IntList members = new IntList();
      int[] before = new int[line.size() + 1];
      for (int member = 0; member < line.size(); member++) {
        if (!line.isPoint(member) || !membership.sure()[member]) {
          members.add(member);
        }
        before[member + 1] = members.size();
      }
      return new Unsteady(members.toArray(), before);
    }
  }

  /** The frames must be of one stretch. */
  ListedDoubts(Frames frames, Unsteady unsteady) {
    this.frames = frames;
    this.line = frames.line();
    this.stretch = frames.membership().stretches().get(0);
    this.unsteady = unsteady;
  }

  /** Says whether it found all doubtful members of a frame. */
  boolean list(int target) {
    int expected = frames.doubtful(target);
    if (expected > MOST) {
      return false;
    }
    Neighbours neighbours = line.neighbours();
    int start = stretch.possibleFrom()[target];
    int from = neighbours.begun(start);
    int to = neighbours.begun(stretch.possibleTo()[target]);
    int coreFrom = Math.min(to, Math.max(from, neighbours.begun(stretch.certainFrom()[target])));
    int coreTo = Math.min(to, Math.max(coreFrom, neighbours.begun(stretch.certainTo()[target])));
    count = 0;
    addOthers(target, from, coreFrom);
    addOthers(target, coreTo, to);
    int steps = 0;
    for (int index = unsteady.before[from] - 1; index >= 0 && steps++ < MOST_STEPS; index--) {
      int member = unsteady.members[index];
      if (neighbours.allEndBefore(member + 1, start)) {
        break;
      }
      if (line.last(member) >= start && member != target) {
        found[count++] = member;
      }
    }
    int first = Math.max(unsteady.before[coreFrom], unsteady.before[coreTo] - MOST_STEPS);
    for (int index = unsteady.before[coreTo] - 1; index >= first && count < expected; index--) {
      int member = unsteady.members[index];
      if (member != target && !frames.membership().isCertain(target, member)) {
        found[count++] = member;
      }
    }
    return count == expected;
  }

  /** Puts the listed members in order. */
  void rank(Ranking ranking) {
    weights = ranking.weights();
    for (int next = 0; next < count; next++) {
      int member = found[next];
      long key = ranking.keys()[member];
      int place = next;
      for (; place > 0 && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        found[place] = found[place - 1];
      }
      keys[place] = key;
      found[place] = member;
    }
  }

  @Override
  public int countBelow(long key) {
    int below = 0;
    while (below < count && keys[below] < key) {
      below++;
    }
    return below;
  }

  @Override
  public long key(int place) {
    return keys[place];
  }

  @Override
  public long sum(int taken, int limb) {
    long sum = 0;
    for (int place = 0; place < taken; place++) {
      sum += weights[limb][found[place]];
    }
    return sum;
  }

  private void addOthers(int target, int from, int to) {
    for (int member = from; member < to; member++) {
      if (member != target) {
        found[count++] = member;
      }
    }
  }
}
