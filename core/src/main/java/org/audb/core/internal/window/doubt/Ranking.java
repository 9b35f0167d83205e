package org.audb.core.internal.window.doubt;

/**
 * An order of a line's members, best first.
 *
 * @param keys the least is the best
 * @param weights what to sum, indexed by limb and member; there may be no limbs
 */
public record Ranking(long[] keys, long[][] weights) {}
