package org.audb.benchmarks.internal.data;

/**
 * What a table {@code t(id, g, k, v)} looks like. Keys {@code k} and values {@code v} are uniform
 * from 0 up to the number of rows, and {@code g} has 1,000 values, uncertain by up to 2.
 *
 * @param uncertain the chance that a cell of g, k or v is a range
 * @param range the greatest width of a range of k or v
 * @param optional the chance that a row is there in some worlds only
 * @param spanning how many rows have ranges that cover everything
 * @param distinctKeys how many values k has; 0 for as many as there are rows
 */
public record Shape(
    int rows,
    double uncertain,
    int range,
    double optional,
    int spanning,
    int distinctKeys,
    boolean textKeys) {
  public static Shape usual(int rows) {
    return new Shape(rows, 0.05, 1000, 0, 0, 0, false);
  }

  public Shape withUncertain(double share) {
    return new Shape(rows, share, range, optional, spanning, distinctKeys, textKeys);
  }

  public Shape withRange(int width) {
    return new Shape(rows, uncertain, width, optional, spanning, distinctKeys, textKeys);
  }

  public Shape withOptional(double share) {
    return new Shape(rows, uncertain, range, share, spanning, distinctKeys, textKeys);
  }

  public Shape withSpanning(int count) {
    return new Shape(rows, uncertain, range, optional, count, distinctKeys, textKeys);
  }

  public Shape withDistinctKeys(int count) {
    return new Shape(rows, uncertain, range, optional, spanning, count, textKeys);
  }

  public Shape withTextKeys() {
    return new Shape(rows, uncertain, range, optional, spanning, distinctKeys, true);
  }
}
