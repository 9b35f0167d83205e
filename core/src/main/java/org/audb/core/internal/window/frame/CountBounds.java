package org.audb.core.internal.window.frame;

/** For each member of a line, the least and the greatest value of a count. */
public record CountBounds(int[] least, int[] most) {}
