package org.audb.core.internal.value;

/**
 * Cuts a range of codes into cells of equal width. A code outside the range falls into the nearest.
 */
public record CodeCells(long least, long greatest, int shift) {
  /** At most {@code 2^bits} cells. */
  public static CodeCells over(long least, long greatest, int bits) {
    int widthBits = Long.SIZE - Long.numberOfLeadingZeros(greatest - least);
    return new CodeCells(least, greatest, Math.max(0, widthBits - bits));
  }

  public int count() {
    return of(greatest) + 1;
  }

  public int of(long code) {
    return (int) ((Math.min(Math.max(code, least), greatest) - least) >>> shift);
  }
}
