package org.audb.dialect.internal.parse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.audb.core.internal.runtime.AuException.Category;

/** Takes the braces off the escapes of JDBC that Calcite's grammar lacks. */
final class JdbcEscapes {
  /**
   * Those that the dialect lacks or means otherwise. For the rest Calcite would take its own
   * operator, in which TIMESTAMPDIFF overflows after 24 days.
   */
  private static final Set<String> CALCITE_FUNCTIONS =
      Words.of(
          """
          CHAR CONCAT CONVERT CONVERT_TIMEZONE CURDATE CURTIME DATABASE DAYOFWEEK DIFFERENCE INSERT
          LCASE LOCATE LOG NOW SPACE UCASE USER
          """);

  private JdbcEscapes() {}

  static void respell(TokenList tokens) {
    Deque<String> closers = new ArrayDeque<>();
    for (int at = 0; at < tokens.size(); at++) {
      if (tokens.word(at).startsWith("{")) {
        closers.push(open(tokens, at));
      } else if (tokens.has(at, "}") && !closers.isEmpty()) {
        tokens.replace(at, closers.pop());
      }
    }
    if (!closers.isEmpty()) {
      throw tokens.error(
          Category.INVALID_QUERY, "Syntax error: a { is not closed", tokens.size() - 1);
    }
    tokens.applyEdits();
  }

  /** Returns what the closing brace becomes. */
  private static String open(TokenList tokens, int at) {
    String kind = tokens.spelling(at + 1);
    if (tokens.has(at, "{") && kind.matches("OJ|ESCAPE|LIMIT")) {
      tokens.replace(at, "");
      if (kind.equals("OJ")) {
        tokens.replace(at + 1, "");
      }
      return "";
    }
    if (!tokens.has(at, "{FN")) {
      return "}";
    }
    if (CALCITE_FUNCTIONS.contains(kind)) {
      tokens.get(at + 1).image = kind; // Calcite knows them in upper case only.
      return "}";
    }
    tokens.replace(at, "(");
    return ")";
  }
}
