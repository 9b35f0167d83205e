package org.audb.core.internal.window.doubt;

/**
 * The doubtful members of one frame, in the order of a {@link Ranking}. Only as many as the frame
 * has room for are sure to be there.
 */
public interface Doubtful {
  int countBelow(long key);

  /** The key at a place, counted from 0. */
  long key(int place);

  /** One limb of the total weight of the best few. */
  long sum(int count, int limb);
}
