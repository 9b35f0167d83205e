package org.audb.shell.internal;

import java.util.List;
import java.util.Locale;

/** The words of SQL that are worth completing, and how to write a name. */
final class CompletedWords {
  static final List<String> KEYWORDS =
      List.of(
          """
          ALL AND AS ASC BETWEEN BY CASE CAST CROSS CURRENT DESC DISTINCT ELSE END EXCEPT EXISTS
          EXPLAIN FALSE FETCH FILTER FIRST FOLLOWING FOR FROM FULL GROUP GROUPS HAVING IGNORE IN
          INNER INTERSECT INTERVAL IS JOIN LAST LEFT LIKE LIMIT NOT NULL NULLS OFFSET ON OR ORDER
          OUTER OVER PARTITION PLAN PRECEDING QUALIFY RANGE RIGHT ROW ROWS SELECT TABLE THEN TRUE
          UNBOUNDED UNION USING VALUES WHEN WHERE WINDOW WITH"""
              .split("\\s+"));

  static final List<String> FUNCTIONS =
      List.of(
          """
          ABS ANY_OF AVG BEST_GUESS BOUNDS CERTAIN CERTAINLY COALESCE COUNT CUME_DIST DENSE_RANK
          EXTRACT FIRST_VALUE GUESS IMPUTE LAG LAST_VALUE LEAD LOWER_BOUND MAX MIN NTH_VALUE NTILE
          NULLIF PARSE_RANGE PERCENT_RANK POSSIBLY RANK ROUND ROW_NUMBER SUM UNCERTAIN
          UPPER_BOUND"""
              .split("\\s+"));

  private CompletedWords() {}

  /** The name, in quotes if it needs them. */
  static String quote(String name) {
    boolean plain =
        name.matches("[\\p{L}_][\\p{L}\\p{N}_]*")
            && !KEYWORDS.contains(name.toUpperCase(Locale.ROOT));
    return plain ? name : alwaysQuote(name);
  }

  static String alwaysQuote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }
}
