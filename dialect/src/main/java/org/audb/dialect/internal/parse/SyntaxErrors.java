package org.audb.dialect.internal.parse;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.util.Static;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.compat.Complaint;

/** Words a syntax error: the place, and the likely cause where there is one. */
final class SyntaxErrors {
  private static final int MAX_QUOTED = 40;
  private static final Set<String> LIST_ENDS = Words.of("FROM WHERE ) GROUP ORDER HAVING LIMIT");

  private static final String ASOF = "write [LEFT] ASOF JOIN t MATCH_CONDITION a >= b ON keys";

  /** Phrases of other databases, as patterns over the words, and what to write instead. */
  private static final Map<String, String> FOREIGN =
      ImmutableMap.<String, String>builder()
          .put("SELECT TOP", "write LIMIT at the end instead of TOP")
          .put("AT TIME ZONE", "AT TIME ZONE is not supported, since times have no zone")
          .put(
              "(UNION|ALL) BY NAME",
              "UNION BY NAME is not supported; list the columns in one order")
          .put("WITH (ROLLUP|CUBE)", "write GROUP BY ROLLUP (...) or CUBE (...)")
          .put("\\) WITH ORDINALITY", "only UNNEST takes WITH ORDINALITY; use ROW_NUMBER() OVER ()")
          .put(
              "(LIMIT|OFFSET) \\d+ [-+*/:]+", "a limit is a whole number or a ?, not an expression")
          .put(": =", "arguments are given by place, not by name")
          .put("\\S+ :", "write the alias after the value, with AS")
          .put("ASOF (LEFT|RIGHT|FULL|SEMI|ANTI)", ASOF)
          .put(
              "(UN)?PIVOT \\S+ ON",
              "write PIVOT (aggregate FOR column IN (values)) after the table")
          .put("\\* (NOT|I?LIKE|SIMILAR)", "columns cannot be picked by a pattern; use * EXCLUDE")
          .put("USING SAMPLE", "write TABLESAMPLE BERNOULLI (percent) after the table")
          .put("(LIMIT|FIRST|NEXT) \\S+ (PERCENT|%)", "a limit in percent is not supported")
          .put("FOR (UPDATE|SHARE)", "locks are not supported, since the database is read-only")
          .put("INTO", "SELECT INTO is not supported, since the database is read-only")
          .put("COLLATE", "COLLATE is not supported; text is compared by UTF-16 unit")
          .put("I?LIKE (ANY|ALL|SOME)", "LIKE ANY and LIKE ALL are not supported; use OR or AND")
          .put("GLOB|REGEXP", "match with LIKE, or with ~ and a regular expression")
          .put(
              "DIV|/ /", "/ already truncates the quotient of integers, and comments start with --")
          .put("MOD", "write % or MOD(a, b)")
          .put("XOR", "XOR is not supported; for conditions write <>")
          .put("<= >", "write IS NOT DISTINCT FROM")
          .put("> >", ">> is not supported")
          .put("\\* /", "comments do not nest")
          .put(":: INTERVAL", "only a literal can be cast to INTERVAL; write n * INTERVAL '1 day'")
          .buildOrThrow();

  private SyntaxErrors() {}

  /** Why no token starts with a character. */
  static String strayCharacter(char stray) {
    return switch (stray) {
      case '`' -> "names are quoted with double quotes, not backticks";
      case '\u2018', '\u2019', '\u201c', '\u201d' ->
          "a curly quote; use ' around text and \" around a name";
      default -> "this character has no meaning in SQL";
    };
  }

  /** The parser could not go on at a token. */
  static AuException unexpected(TokenList tokens) {
    int at = tokens.furthest();
    if (tokens.has(at, "")) {
      String open = openParentheses(tokens) > 0 ? "; a ( is not closed" : "";
      String hint = foreign(tokens, at).map(advice -> "; " + advice).orElse(open);
      return tokens.error(
          Category.INVALID_QUERY, "Syntax error: the SQL ends too early" + hint, at - 1);
    }
    String shown = Ascii.truncate(tokens.get(at).image, MAX_QUOTED, "...");
    String hint =
        foreign(tokens, at).map(advice -> ": " + advice).orElseGet(() -> hint(tokens, at));
    return tokens.error(Category.INVALID_QUERY, "Syntax error at '" + shown + "'" + hint, at);
  }

  /** The parser took the tokens, but objects to what they say. */
  static AuException objection(CalciteContextException fault, TokenList tokens, String sql) {
    if (lacksFrameUnit(tokens, tokens.furthest())) {
      return unexpected(tokens);
    }
    Complaint complaint = Complaint.of(fault);
    String cause =
        complaint.is(Static.RESOURCE.illegalNonQueryExpression())
            ? "a query should start here"
            : complaint.is(Static.RESOURCE.asofRequiresMatchCondition()) ? ASOF : complaint.text();
    return error("Syntax error: " + cause, SqlPlace.of(fault), sql);
  }

  static AuException error(String message, SqlPlace place, String sql) {
    return new AuException(Category.INVALID_QUERY, place.annotate(message, sql));
  }

  /** The parser may take the first word of a phrase for an alias, and fail only after it. */
  private static Optional<String> foreign(TokenList tokens, int at) {
    for (int first = at; first >= at - 2; first--) {
      String phrase = tokens.spelling(first);
      for (int last = first; last <= at + 1; phrase += " " + tokens.spelling(++last)) {
        for (Map.Entry<String, String> known : FOREIGN.entrySet()) {
          if (last >= at - 1 && phrase.matches(known.getKey())) {
            return Optional.of(known.getValue());
          }
        }
      }
    }
    return Optional.empty();
  }

  private static String hint(TokenList tokens, int at) {
    String word = tokens.word(at);
    String previous = tokens.word(at - 1);
    if (previous.equals(",") && LIST_ENDS.contains(word)) {
      return ": nothing follows the comma";
    }
    if (previous.equals("LIMIT") || previous.equals("OFFSET")) {
      return ": " + previous + " takes a whole number, not negative, or a ?";
    }
    if (isOptionOfWorlds(tokens, at)) {
      return ": write options as in CHANCES((SELECT ...), level => 0.9), with the query in"
          + " parentheses of its own";
    }
    if (word.equals("[")) {
      return ": write ARRAY[...] for a list, and double quotes around a name";
    }
    if (word.equals(")") && openParentheses(tokens) < 0) {
      return ": it has no matching (";
    }
    if (lacksFrameUnit(tokens, at)) {
      return ": ROWS is missing before the frame, or RANGE or GROUPS";
    }
    boolean inPlaceOfName = previous.equals(",") || previous.equals("SELECT");
    return inPlaceOfName && Keywords.RESERVED.contains(word) && !word.equals("FROM")
        ? ": it is a reserved word, which needs double quotes to be a name"
        : "";
  }

  /** Whether the token is in a window that has the ends of a frame, but no unit. */
  private static boolean lacksFrameUnit(TokenList tokens, int at) {
    int open = tokens.opener(at);
    if (!tokens.has(open - 1, "OVER") && !tokens.has(open - 1, "AS")) {
      return false;
    }
    List<Integer> window =
        IntStream.range(open, tokens.size())
            .filter(index -> tokens.opener(index) == open)
            .boxed()
            .toList();
    return window.stream().noneMatch(index -> tokens.word(index).matches("ROWS|RANGE"))
        && window.stream()
            .anyMatch(index -> tokens.word(index).matches("PRECEDING|FOLLOWING|CURRENT"));
  }

  private static boolean isOptionOfWorlds(TokenList tokens, int at) {
    boolean atOption =
        IntStream.of(at - 1, at)
            .anyMatch(
                name ->
                    tokens.word(name - 1).equals(",")
                        && tokens.get(name).image.matches("(?i)level|worlds|seed"));
    return atOption
        && IntStream.range(0, at)
            .anyMatch(
                form ->
                    tokens.get(form).image.matches("(?i)WORLDS|CHANCES")
                        && tokens.word(form + 1).equals("("));
  }

  private static int openParentheses(TokenList tokens) {
    int open = 0;
    for (int index = 0; index < tokens.size(); index++) {
      open += tokens.has(index, "(") ? 1 : tokens.has(index, ")") ? -1 : 0;
    }
    return open;
  }
}
