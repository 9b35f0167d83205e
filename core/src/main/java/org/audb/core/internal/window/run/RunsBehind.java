package org.audb.core.internal.window.run;

/**
 * The lightest runs of one length that end at each place of a line. There is a result for each of
 * several arrays of weights, which is {@link RunSums#UNKNOWN} where the search gave up.
 */
interface RunsBehind {
  /** For each rank, the least weight of the run just before it. */
  long[] beforeRanks(int order);

  /** The same for the run just before each member, wherever in its range that member stands. */
  long[] beforeMembers(int order);
}
