package org.audb.jdbc.internal.session;

import java.util.Map;

/** Finds the {@code ?} markers in SQL text. */
final class Markers {
  private Markers() {}

  /** Casts each marker whose number, from 0, is a key of {@code types} to the type named there. */
  static String cast(String sql, Map<Integer, String> types) {
    StringBuilder result = new StringBuilder();
    int marker = 0;
    for (int start = 0, end; start < sql.length(); start = end) {
      end = endOfToken(sql, start);
      String type = sql.charAt(start) == '?' ? types.get(marker++) : null;
      result.append(type == null ? sql.substring(start, end) : "CAST(? AS " + type + ")");
    }
    return result.toString();
  }

  /** Skips a quoted text, a quoted name, a comment or else one character. */
  private static int endOfToken(String sql, int start) {
    char first = sql.charAt(start);
    if (first == '\'' || first == '"') {
      return after(sql, String.valueOf(first), start + 1);
    } else if (sql.startsWith("--", start) || sql.startsWith("//", start)) {
      return after(sql, "\n", start);
    }
    return sql.startsWith("/*", start) ? after(sql, "*/", start + 2) : start + 1;
  }

  private static int after(String sql, String closing, int from) {
    int found = sql.indexOf(closing, from);
    return found < 0 ? sql.length() : found + closing.length();
  }
}
