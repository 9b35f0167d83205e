package org.audb.core.internal.window.frame;

import java.util.Arrays;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.LineView;
import org.audb.core.internal.window.line.PeerGroups;

/**
 * Cuts a number of peer groups away from each member. It bounds the number of distinct keys that
 * lie strictly between two members. Groups are numbered here in the direction of the view.
 */
final class GroupCuts {
  private final LineView view;
  private final Line line;
  private final PeerGroups peers;

  /** Indexed by group: how many groups before it hold a member that is settled there. */
  private final int[] settledBefore;

  /** Indexed by group: how many unsettled members start, or end, before it. */
  private final int[] begunBefore;

  private final int[] endedBefore;

  /** Indexed by group: the latest start of a sure member that ends before it. */
  private final int[] previous;

  private GroupCuts(LineView view) {
    this.view = view;
    line = view.line();
    peers = line.peers();
    int groups = peers.count();
    settledBefore = new int[groups + 1];
    begunBefore = new int[groups + 1];
    endedBefore = new int[groups + 1];
    previous = new int[groups];
    int latestStart = 0;
    for (int group = 0; group < groups; group++) {
      latestStart = Math.max(latestStart, firstGroup(view.memberAt(start(group))));
      previous[group] = latestStart;
      settledBefore[group + 1] = settledBefore[group];
      begunBefore[group + 1] = begunBefore[group];
      endedBefore[group + 1] = endedBefore[group];
      for (int rank = start(group); rank < start(group + 1); rank++) {
        int member = view.memberAt(rank);
        boolean ends = view.last(member) == rank;
        if (peers.isSettled(member)) {
          settledBefore[group + 1] = settledBefore[group] + 1;
        } else {
          (ends ? endedBefore : begunBefore)[group + 1]++;
        }
        if (ends && line.sure()[member]) {
          latestStart = Math.max(latestStart, groupOf(view.first(member)));
        }
      }
    }
  }

  /** The cut just before the group at an offset. So offset 1 is just after the member's peers. */
  static Cut before(Line line, int offset) {
    if (offset == 0 || offset == 1) {
      return offset == 0 ? Cut.beforePeers(line) : Cut.afterPeers(line);
    }
    LineView view = new LineView(line, offset > 0);
    return new GroupCuts(view).behind(offset > 0 ? offset - 1 : -offset).in(view);
  }

  private Cut behind(int groups) {
    int[] farthest = repeat(previous, Math.min(groups, previous.length));
    return Cut.of(
        line,
        member -> start(farthest[groupOf(view.first(member))]),
        member -> start(nearest(member, groups)));
  }

  /** The first group from which fewer than that many keys can lie between it and the member. */
  private int nearest(int member, int groups) {
    int own = groupOf(view.last(member));
    int self = peers.isSettled(member) ? 0 : 1;
    int low = firstGroup(member);
    if (line.isPoints()) {
      return Math.max(low, own - groups);
    }
    for (int high = own; low < high; ) {
      int group = (low + high) >>> 1;
      int settled = settledBefore[own] - settledBefore[group + 1];
      int unsettled = begunBefore[own] - endedBefore[group + 1] - self;
      boolean near =
          settled + unsettled < groups
              || (settled < groups
                  && peers.valuesBetween(view.rank(start(group)), view.rank(start(own))) < groups);
      high = near ? group : high;
      low = near ? low : group + 1;
    }
    return low;
  }

  /** A step applied that many times, by repeated squaring. */
  private int[] repeat(int[] step, int times) {
    int[] result = new int[step.length];
    Arrays.setAll(result, group -> group);
    int[] power = step;
    for (int left = times; left > 0; left >>= 1) {
      line.budget().poll();
      result = (left & 1) == 0 ? result : Gather.ints(power, result);
      power = left == 1 ? power : Gather.ints(power, power);
    }
    return result;
  }

  private int firstGroup(int member) {
    return groupOf(view.partitionStart(member));
  }

  private int groupOf(int rank) {
    int group = peers.groupOf(view.rank(rank));
    return view.reversed() ? peers.count() - 1 - group : group;
  }

  private int start(int group) {
    return view.boundary(peers.start(view.reversed() ? peers.count() - group : group));
  }
}
