package org.audb.core.internal.window.line;

/**
 * A line read forwards or backwards, so that what looks ahead of a row is the mirror image of what
 * looks behind it. Members keep their numbers.
 */
public record LineView(Line line, boolean reversed) {
  public int memberAt(int rank) {
    return line.memberAt(rank(rank));
  }

  public int first(int member) {
    return reversed ? rank(line.last(member)) : line.first(member);
  }

  public int last(int member) {
    return reversed ? rank(line.first(member)) : line.last(member);
  }

  public int partitionStart(int member) {
    return reversed ? boundary(line.partitionEnd(member)) : line.partitionStart(member);
  }

  /** Maps a rank of the line to one of this view, or back. */
  public int rank(int rank) {
    return reversed ? line.ranks() - 1 - rank : rank;
  }

  /** Maps the boundary just before a rank of the line to one of this view, or back. */
  public int boundary(int rank) {
    return reversed ? line.ranks() - rank : rank;
  }
}
