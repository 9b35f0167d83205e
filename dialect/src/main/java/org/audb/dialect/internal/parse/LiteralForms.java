package org.audb.dialect.internal.parse;

import static org.audb.dialect.internal.parse.TokenList.STRING;

import java.util.Set;
import java.util.stream.IntStream;

/**
 * Respells the literals of PostgreSQL and DuckDB: {@code int '5'}, ISO times and {@code [1, 2]}.
 */
final class LiteralForms {
  private static final Set<String> TYPES =
      Words.of(
          """
          BIGINT BOOL BOOLEAN DOUBLE FLOAT FLOAT4 FLOAT8 INT INT2 INT4 INT8 INTEGER NUMERIC REAL
          SMALLINT TEXT VARCHAR""");
  private static final Set<String> TAKE_LIST = Words.of("ANY ALL SOME UNNEST");
  private static final Set<String> CONSTANTS = Words.of("0 '' - [ NULL TRUE FALSE DATE TIMESTAMP");

  private LiteralForms() {}

  /** Does nothing unless such a literal starts at the token. */
  static void respell(TokenList tokens, int at) {
    if (tokens.has(at, "[")) {
      list(tokens, at);
    } else if (tokens.has(at, "DOUBLE", "PRECISION", STRING)) {
      tokens.replace(at, "");
      cast(tokens, at + 1, "DOUBLE");
    } else if (tokens.has(at, "WITHOUT", "TIME", "ZONE", STRING)) {
      IntStream.range(at, at + 3).forEach(word -> tokens.replace(word, ""));
    } else if (tokens.has(at + 1, STRING) && isTyped(tokens, at)) {
      cast(tokens, at, tokens.spelling(at));
    }
  }

  /** Calcite reads a time only with its seconds, and after a space. */
  private static boolean isTyped(TokenList tokens, int at) {
    String text = tokens.spelling(at + 1);
    return switch (tokens.spelling(at)) {
      case "TIME" -> text.matches("'\\d+:\\d+'");
      case "TIMESTAMP" -> text.matches("'[-\\d]+(T.*| \\d+:\\d+)'");
      default -> TYPES.contains(tokens.spelling(at));
    };
  }

  private static void cast(TokenList tokens, int at, String type) {
    tokens.replace(at, "CAST(");
    tokens.replace(at + 1, tokens.get(at + 1).image + " AS " + type + ")");
  }

  /** A name in brackets stays an error, since SQL Server's users mean a column by it. */
  private static void list(TokenList tokens, int open) {
    if (tokens.has(open - 1, "IN") && !tokens.has(open + 1, "]")) {
      int close = open;
      for (int depth = 0; close < tokens.size(); close++) {
        depth += tokens.has(close, "[") ? 1 : tokens.has(close, "]") ? -1 : 0;
        if (depth == 0) {
          tokens.replace(open, "(");
          tokens.replace(close, ")");
          return;
        }
      }
    } else if (Keywords.BEFORE_OPERAND.contains(tokens.word(open - 1))
        && (CONSTANTS.contains(tokens.word(open + 1))
            || (tokens.has(open - 1, "(") && TAKE_LIST.contains(tokens.word(open - 2))))) {
      tokens.insertBefore(open, "ARRAY");
    }
  }
}
