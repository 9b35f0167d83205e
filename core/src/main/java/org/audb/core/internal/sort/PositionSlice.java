package org.audb.core.internal.sort;

/**
 * OFFSET and LIMIT: the positions after {@code offset}, up to and including {@code end}.
 *
 * @param end {@link Long#MAX_VALUE} if there is no limit
 */
public record PositionSlice(long offset, long end) {
  public static final PositionSlice ALL = new PositionSlice(0, Long.MAX_VALUE);

  public static PositionSlice of(long offset, long limit) {
    return new PositionSlice(offset, offset + Math.min(limit, Long.MAX_VALUE - offset));
  }

  boolean holds(long position) {
    return position > offset && position <= end;
  }
}
