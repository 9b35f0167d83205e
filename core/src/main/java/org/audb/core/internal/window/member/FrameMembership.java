package org.audb.core.internal.window.member;

import java.util.List;
import org.audb.core.internal.window.line.Line;

/**
 * Which <em>other</em> members are in each target's frame. A member that is possible but not
 * certain is <em>doubtful</em>.
 *
 * @param stretches a member is certainly in at most one of them, but may possibly be in several
 * @param sure the members that may count as certain
 */
public record FrameMembership(Line line, List<FrameStretch> stretches, boolean[] sure) {
  public boolean isCertain(int target, int member) {
    for (int index = 0; index < stretches.size() && sure[member]; index++) {
      if (stretches.get(index).encloses(line, target, member)) {
        return member != target;
      }
    }
    return false;
  }
}
