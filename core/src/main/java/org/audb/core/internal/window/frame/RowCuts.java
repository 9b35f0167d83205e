package org.audb.core.internal.window.frame;

import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.LineView;
import org.audb.core.internal.window.line.NthLargest;

/**
 * Cuts a number of rows away from each member, by relative membership: only the rows that can lie
 * between two members bear on their distance. The paper counts from the partition's start instead.
 *
 * <p>Example: for {@code 1 PRECEDING}, the earliest cut is at the latest start of a sure member
 * that ends before the target starts. Whatever ends before that has a sure row in between.
 */
final class RowCuts {
  private RowCuts() {}

  /** The cut just before the row at an offset. So offset 1 is just after the member itself. */
  static Cut before(Line line, int offset) {
    if (line.isCertain()) {
      int[] places = new int[line.size()];
      for (int member = 0; member < places.length; member++) {
        int place = Math.min(member + offset, line.partitionEnd(member));
        places[member] = Math.max(line.partitionStart(member), place);
      }
      return new Cut(places, places);
    }
    if (offset == 0 || offset == 1) {
      Cut cut = new Cut(new int[line.size()], new int[line.size()]);
      for (int member = 0; member < line.size(); member++) {
        cut.earliest()[member] = line.first(member) + offset;
        cut.latest()[member] = line.last(member) + offset;
      }
      return cut;
    }
    LineView view = new LineView(line, offset > 0);
    return behind(view, offset > 0 ? offset - 1 : -offset).in(view);
  }

  /**
   * A member is out of reach if that many sure rows certainly lie between. It is within reach if
   * fewer can: among the members that start before the current one ends, at most {@code rows + 1}
   * end after it starts, counting the two themselves.
   */
  private static Cut behind(LineView view, int rows) {
    Line line = view.line();
    Cut cut = new Cut(new int[line.size()], new int[line.size()]);
    NthLargest sureStart = new NthLargest(rows, line.ranks());
    NthLargest anyEnd = new NthLargest(rows + 2, line.ranks());
    for (int rank = 0; rank < line.ranks(); rank++) {
      int member = view.memberAt(rank);
      int start = view.partitionStart(member);
      if (rank == start) {
        sureStart.clear();
        anyEnd.clear();
      }
      if (view.first(member) == rank) {
        cut.earliest()[member] = sureStart.orElse(start);
        anyEnd.add(view.last(member));
      }
      if (view.last(member) == rank) {
        cut.latest()[member] = Math.min(anyEnd.orElse(start - 1), rank) + 1;
        if (line.sure()[member]) {
          sureStart.add(view.first(member));
        }
      }
    }
    return cut;
  }
}
