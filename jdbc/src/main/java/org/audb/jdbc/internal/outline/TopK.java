package org.audb.jdbc.internal.outline;

import java.util.Locale;
import org.audb.core.internal.relation.Multiplicities;

/** The positions that a final ORDER BY with a LIMIT asks for. */
public record TopK(long offset, long limit) {
  public long lastPosition() {
    return offset + limit;
  }

  /** Such as "2 rows are certainly in the top 3, 4 more possibly". */
  public String summarize(Multiplicities rows) {
    long certain = 0;
    long possible = 0;
    for (int row = 0; row < rows.size(); row++) {
      certain += rows.lb(row);
      possible += rows.ub(row) - rows.lb(row);
    }
    String subject =
        certain == 0 ? "No row is" : certain == 1 ? "1 row is" : format("%,d rows are", certain);
    String others =
        possible == 0
            ? ""
            : format(certain == 0 ? ", %,d possibly" : ", %,d more possibly", possible);
    return subject + " certainly in " + (offset == 0 ? "the " : "") + name() + others;
  }

  /** Such as "top 3" or "positions 4 to 6". */
  public String name() {
    if (offset == 0) {
      return format("top %,d", limit);
    }
    return limit == 1
        ? format("position %,d", lastPosition())
        : format("positions %,d", offset + 1) + format(" to %,d", lastPosition());
  }

  private static String format(String pattern, long number) {
    return String.format(Locale.ROOT, pattern, number);
  }
}
