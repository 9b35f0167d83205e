package org.audb.core.internal.window.frame;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.LineView;
import org.audb.core.internal.window.line.PeerGroups;

/**
 * For each member, where one end of its frame can fall. Another member is certainly before the cut
 * if it ends before {@code earliest}, and certainly after it if it starts at {@code latest} or
 * later.
 */
public record Cut(int[] earliest, int[] latest) {
  static Cut of(Line line, IntUnaryOperator earliest, IntUnaryOperator latest) {
    int[] early = new int[line.size()];
    Arrays.setAll(early, earliest);
    int[] late = new int[line.size()];
    Arrays.setAll(late, latest);
    return new Cut(early, late);
  }

  /** A cut that is the same in every world. */
  static Cut exact(Line line, IntUnaryOperator boundary) {
    int[] boundaries = new int[line.size()];
    Arrays.setAll(boundaries, boundary);
    return new Cut(boundaries, boundaries);
  }

  static Cut beforePeers(Line line) {
    PeerGroups peers = line.peers();
    return of(line, m -> peers.before(line.first(m)), m -> peers.before(line.last(m)));
  }

  static Cut afterPeers(Line line) {
    PeerGroups peers = line.peers();
    return of(line, m -> peers.after(line.first(m)), m -> peers.after(line.last(m)));
  }

  /** Maps a cut of the line to one of the view, or back. */
  public Cut in(LineView view) {
    if (!view.reversed()) {
      return this;
    }
    return of(view.line(), m -> view.boundary(latest[m]), m -> view.boundary(earliest[m]));
  }

  /** Whichever of two cuts comes first. */
  Cut atMost(Cut other, Line line) {
    return of(
        line,
        m -> Math.min(earliest[m], other.earliest[m]),
        m -> Math.min(latest[m], other.latest[m]));
  }

  /** Whichever of two cuts comes last. */
  Cut atLeast(Cut other, Line line) {
    return of(
        line,
        m -> Math.max(earliest[m], other.earliest[m]),
        m -> Math.max(latest[m], other.latest[m]));
  }
}
