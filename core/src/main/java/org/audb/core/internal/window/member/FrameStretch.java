package org.audb.core.internal.window.member;

import org.audb.core.internal.window.line.Line;

/**
 * For each member of a line, one unbroken part of its frame, as two ranges of ranks. Another member
 * is possibly in it if it overlaps the wider range, and certainly if it is sure and lies within the
 * narrower one. The wider range may be a mere boundary, which a member can still span.
 */
public record FrameStretch(
    int[] possibleFrom, int[] certainFrom, int[] certainTo, int[] possibleTo) {
  public boolean isOverlappedBy(Line line, int target, int member) {
    return line.first(member) < possibleTo[target] && line.last(member) >= possibleFrom[target];
  }

  public boolean isSameFor(int target, int other) {
    return possibleTo[target] == possibleTo[other]
        && possibleFrom[target] == possibleFrom[other]
        && certainFrom[target] == certainFrom[other]
        && certainTo[target] == certainTo[other];
  }

  public boolean encloses(Line line, int target, int member) {
    return line.first(member) >= certainFrom[target] && line.last(member) < certainTo[target];
  }
}
