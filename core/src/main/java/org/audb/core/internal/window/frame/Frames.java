package org.audb.core.internal.window.frame;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.Neighbours;
import org.audb.core.internal.window.member.FrameMembership;
import org.audb.core.internal.window.member.FrameStretch;
import org.audb.core.internal.window.member.MemberSums;

/**
 * The frame of each member of a line, in the worlds where that member exists. The counts are of the
 * other members only.
 *
 * @param self whether a member is in its own frame
 * @param members how many are certainly and possibly in it
 * @param size how many it can hold at once
 * @param reach the span of a ROWS frame, the current row included; huge for other frames
 */
public record Frames(
    FrameMembership membership, boolean[] self, CountBounds members, CountBounds size, long reach) {
  static Frames of(FrameMembership membership, boolean[] self, RowOffsets offsets, boolean filled) {
    Line line = membership.line();
    CountBounds members = count(membership);
    if (line.isCertain() || offsets.equals(RowOffsets.NONE)) {
      return new Frames(membership, self, members, members, offsets.reach());
    }
    Neighbours neighbours = line.neighbours();
    CountBounds size = new CountBounds(new int[line.size()], new int[line.size()]);
    Parallel.forRanges(
        line.size(),
        (from, to) -> {
          for (int member = from; member < to; member++) {
            if (members.least()[member] == members.most()[member]) {
              size.least()[member] = members.most()[member];
              size.most()[member] = members.most()[member];
              continue;
            }
            int least = filled ? offsets.least(neighbours, member) : 0;
            size.least()[member] = Math.max(members.least()[member], least);
            size.most()[member] =
                Math.min(members.most()[member], offsets.most(neighbours, member));
          }
        });
    return new Frames(membership, self, members, size, offsets.reach());
  }

  public Line line() {
    return membership.line();
  }

  /** How many other members are possibly but not certainly in a frame. */
  public int doubtful(int target) {
    return members.most()[target] - members.least()[target];
  }

  /**
   * Whether a target's frame is that of the one before it, with both as certain members. Peers and
   * whole partitions share their frames in this way.
   */
  public boolean repeatsPrevious(int target) {
    if (target == 0 || membership.stretches().size() > 1) {
      return false;
    }
    FrameStretch stretch = membership.stretches().get(0);
    int other = target - 1;
    return stretch.isSameFor(target, other)
        && self[target]
        && self[other]
        && membership.isCertain(target, other)
        && membership.isCertain(other, target)
        && size.least()[target] == size.least()[other]
        && size.most()[target] == size.most()[other];
  }

  /** How many doubtful members a frame must take to reach its least size. */
  public int need(int target) {
    return size.least()[target] - members.least()[target];
  }

  /** How many doubtful members a frame can take. */
  public int room(int target) {
    return size.most()[target] - members.least()[target];
  }

  /** Whether any choice of its doubtful members gives a frame of a possible size. */
  public boolean isFree(int target) {
    return need(target) == 0 && size.most()[target] == members.most()[target];
  }

  /** The frames of just the members whose value is not NULL. The others stay as doubtful ones. */
  public Frames ofValues(Column values) {
    if (!values.canHoldNull()) {
      return this;
    }
    boolean[] sure = membership.sure().clone();
    for (int member = 0; member < sure.length; member++) {
      sure[member] &= !values.canBeNull(member);
    }
    FrameMembership narrowed = new FrameMembership(line(), membership.stretches(), sure);
    return new Frames(narrowed, self, count(narrowed), countValues(values), reach);
  }

  /** How many of the other members have a value that is not NULL. */
  public CountBounds countValues(Column values) {
    if (!values.canHoldNull()) {
      return size;
    }
    int count = values.size();
    long[] never = new long[count];
    long[] sometimes = new long[count];
    for (int member = 0; member < count; member++) {
      never[member] = values.canBeNull(member) ? 0 : 1;
      sometimes[member] = values.isAlwaysNull(member) ? 0 : 1;
    }
    long[] certainLeast = MemberSums.certain(membership, never);
    long[] certainMost = MemberSums.certain(membership, sometimes);
    long[] possibleLeast = MemberSums.possible(membership, never);
    long[] possibleMost = MemberSums.possible(membership, sometimes);
    CountBounds counts = new CountBounds(new int[count], new int[count]);
    for (int target = 0; target < count; target++) {
      long possibleNulls = members.most()[target] - possibleLeast[target];
      counts.least()[target] =
          (int) Math.max(certainLeast[target], size.least()[target] - possibleNulls);
      counts.most()[target] =
          (int) Math.min(possibleMost[target], certainMost[target] + room(target));
    }
    return counts;
  }

  /** Adds the member itself to counts of values, where it is in its own frame. */
  public CountBounds withSelf(CountBounds others, Column values) {
    CountBounds counts = new CountBounds(new int[self.length], new int[self.length]);
    for (int member = 0; member < self.length; member++) {
      boolean own = self[member] && !values.isAlwaysNull(member);
      counts.least()[member] =
          others.least()[member] + (own && !values.isMaybeNull(member) ? 1 : 0);
      counts.most()[member] = others.most()[member] + (own ? 1 : 0);
    }
    return counts;
  }

  /** How many members of the frame, itself included, have a value that is not NULL. */
  public CountBounds countAllValues(Column values) {
    return withSelf(countValues(values), values);
  }

  private static CountBounds count(FrameMembership membership) {
    Line line = membership.line();
    Neighbours neighbours = line.neighbours();
    int[] possible = new int[line.size()];
    for (FrameStretch stretch : membership.stretches()) {
      for (int target = 0; target < possible.length; target++) {
        possible[target] +=
            neighbours.begun(stretch.possibleTo()[target])
                - neighbours.ended(stretch.possibleFrom()[target])
                - (stretch.isOverlappedBy(line, target, target) ? 1 : 0);
      }
    }
    if (line.isCertain() && membership.sure() == line.sure()) {
      return new CountBounds(possible, possible);
    }
    long[] sums = MemberSums.certain(membership, MemberSums.ones(line));
    int[] certain = new int[sums.length];
    for (int target = 0; target < sums.length; target++) {
      certain[target] = (int) sums[target];
    }
    return new CountBounds(certain, possible);
  }
}
