package org.audb.csv.internal.options;

/** The largest files that are read. Past these comes a refusal that names the limit. */
public final class Limits {
  public static final int CELL_CHARACTERS = 10_000_000;
  public static final int COLUMNS = 10_000;
  public static final int HEADER_ROWS = 100;
  public static final int VIEW_BYTES = 1_000_000;
  public static final int WORKBOOK_BYTES = 1_000_000_000;

  private Limits() {}
}
