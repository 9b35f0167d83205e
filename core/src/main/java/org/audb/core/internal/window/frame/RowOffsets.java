package org.audb.core.internal.window.frame;

import org.audb.core.internal.window.line.Neighbours;

/** The offsets of a ROWS frame, which limit how many other members it holds. */
record RowOffsets(int from, int to) {
  /** No limit at all, for frames whose size is whatever their members make it. */
  static final RowOffsets NONE = new RowOffsets(-Integer.MAX_VALUE, Integer.MAX_VALUE);

  /** How far the frame reaches from the current row, to both sides together. */
  long reach() {
    return (long) Math.max(0, to) - Math.min(0, from);
  }

  RowOffsets side(boolean after) {
    return after ? new RowOffsets(Math.max(1, from), to) : new RowOffsets(from, Math.min(-1, to));
  }

  /** A sure row that overlaps the member lies on one side of it or the other. */
  int least(Neighbours neighbours, int member) {
    int before = neighbours.leastBefore(member);
    int after = neighbours.leastAfter(member);
    int either = neighbours.leastOthers(member) - before - after;
    return Math.min(size(before + either, after), size(before, after + either));
  }

  int most(Neighbours neighbours, int member) {
    return Math.min(
        size(neighbours.mostBefore(member), neighbours.mostAfter(member)),
        neighbours.mostOthers(member));
  }

  private int size(int before, int after) {
    int behind = Math.min(-1, to) - Math.max(from, -before) + 1;
    int ahead = Math.min(to, after) - Math.max(from, 1) + 1;
    return Math.max(0, behind) + Math.max(0, ahead);
  }
}
