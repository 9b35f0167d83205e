package org.audb.dialect.internal.parse;

import static org.audb.dialect.internal.parse.TokenList.NAME;
import static org.audb.dialect.internal.parse.TokenList.NUMBER;
import static org.audb.dialect.internal.parse.TokenList.STRING;

import java.util.HashSet;
import java.util.Set;
import org.audb.dialect.internal.grammar.GrammarConstants;

/** Turns phrases that say nothing new into those that the grammar has for the same. */
final class Respellings {
  private static final String SERIES = "GENERATE_SERIES|RANGE";
  private static final Set<String> QUERY_STARTS = Words.of("SELECT WITH VALUES TABLE FROM");
  private static final Set<String> CLAUSE_STARTS =
      Words.of("FROM WHERE HAVING UNION INTERSECT EXCEPT ;");
  private static final Set<String> AFTER_GROUPS =
      Words.of(") ; HAVING WINDOW QUALIFY ORDER LIMIT OFFSET FETCH UNION INTERSECT EXCEPT MINUS");

  /** The words before a parenthesis in which the grammar itself reads an ORDER BY. */
  private static final Set<String> TAKE_ORDER =
      Words.of("OVER AS GROUP MATCH_RECOGNIZE STRING_AGG ARRAY_AGG ARRAY_CONCAT_AGG GROUP_CONCAT");

  private final TokenList tokens;

  private Respellings(TokenList tokens) {
    this.tokens = tokens;
  }

  /** The respellings that decide which words are keywords. */
  static void beforeKeywords(TokenList tokens) {
    JdbcEscapes.respell(tokens);
    Respellings respellings = new Respellings(tokens);
    if (tokens.queryStart() == 1) {
      tokens.replace(0, "EXPLAIN PLAN FOR");
    }
    for (int at = 0; at < tokens.size(); at++) {
      respellings.respell(at);
      IntervalText.respell(tokens, at);
      LiteralForms.respell(tokens, at);
    }
    tokens.applyEdits();
  }

  /** The respellings that need to know which words are keywords. */
  static void afterKeywords(TokenList tokens) {
    JoinBrackets.respell(tokens);
    Set<Integer> groupFrames = new HashSet<>();
    for (int at = 0; at < tokens.size(); at++) {
      if (tokens.has(at, "GROUPS")) {
        // Calcite has no GROUPS, so the frame is marked with a flag that the dialect does not use.
        tokens.replace(at, "ROWS");
        groupFrames.add(tokens.opener(at));
      } else if (tokens.has(at, ")") && groupFrames.contains(tokens.opener(at))) {
        tokens.insertBefore(at, "DISALLOW PARTIAL");
      } else if (tokens.has(at - 2, "ORDER", "BY", "ALL")
          || (tokens.has(at - 2, "GROUP", "BY", "ALL")
              && (tokens.has(at + 1, "") || AFTER_GROUPS.contains(tokens.word(at + 1))))) {
        tokens.setKind(at, GrammarConstants.ALL_COLUMNS);
      } else if (tokens.has(at, ")") && opensSeries(tokens, tokens.opener(at) - 3)) {
        // Calcite takes f(g(x)) in FROM for a table with added columns.
        tokens.insertBefore(tokens.opener(at) - 1, "(");
        tokens.replace(at, "))");
      }
    }
    tokens.applyEdits();
  }

  private static boolean opensSeries(TokenList tokens, int at) {
    return tokens.spelling(at).matches(SERIES)
        && tokens.has(at + 1, "(")
        && (tokens.has(at + 2, NAME) || tokens.isWord(at + 2))
        && !Keywords.RESERVED.contains(tokens.word(at + 2))
        && !tokens.has(at + 2, "INTERVAL");
  }

  private void respell(int at) {
    if (tokens.has(at, ",") && endsList(at)) {
      tokens.replace(at, "");
    } else if (tokens.has(at, "ORDER", "BY") && sortsArguments(at)) {
      tokens.insertBefore(at, ") WITHIN GROUP (");
    } else if (tokens.has(at + 1, "NULLS", ")", "OVER")
        && (tokens.has(at, "IGNORE") || tokens.has(at, "RESPECT"))) {
      tokens.insertBefore(at, ")");
      tokens.replace(at + 2, "");
    } else if (tokens.has(at - 2, "EXTRACT", "(", STRING)
        && tokens.spelling(at).matches("'[A-Z]+'")) {
      tokens.replace(at, tokens.spelling(at).replace("'", ""));
    } else if (tokens.has(at, "LATERAL") && tokens.spelling(at + 1).matches(SERIES)) {
      tokens.replace(at, "");
    } else if (tokens.spelling(at).equals("MATERIALIZED") && tokens.has(at + 1, "(")) {
      dropMaterialized(at);
    } else if (tokens.has(at - 2, "COUNT", "(", ")")) {
      tokens.insertBefore(at, "*");
    } else if (tokens.has(at - 3, ")", "FILTER", "(") && !tokens.has(at, "WHERE")) {
      tokens.insertBefore(at, "WHERE");
    } else if (tokens.has(at - 1, "LIMIT", "NULL")) {
      tokens.replace(at, "ALL");
    } else if (tokens.has(at - 1, "OFFSET", "NULL")) {
      tokens.replace(at, "0");
    }
  }

  /** In a call, a missing last argument is more likely a slip than a style. */
  private boolean endsList(int comma) {
    int next = comma + 1;
    if (tokens.has(next, ")")) {
      int open = tokens.opener(next);
      return holdsQuery(open) || !isCall(open);
    }
    return tokens.has(next, "")
        || tokens.has(next, "]")
        || (CLAUSE_STARTS.contains(tokens.word(next)) && !tokens.word(next + 1).matches("\\.|FROM"))
        || tokens.has(next, "GROUP", "BY")
        || tokens.has(next, "ORDER", "BY")
        || tokens.has(next, "LIMIT", NUMBER);
  }

  /** Whether this is the ORDER BY of {@code f(x ORDER BY y)}. */
  private boolean sortsArguments(int order) {
    int open = tokens.opener(order);
    return open < order - 1
        && isCall(open)
        && !TAKE_ORDER.contains(tokens.word(open - 1))
        && !holdsQuery(open);
  }

  private boolean isCall(int open) {
    String before = tokens.word(open - 1);
    return before.equals(NAME)
        || (tokens.isWord(open - 1)
            && !Keywords.RESERVED.contains(before)
            && !before.equals("EXCLUDE"));
  }

  private boolean holdsQuery(int open) {
    int first = open;
    while (tokens.has(first, "(") && first - open <= SqlLimits.MAX_NESTING) {
      first++;
    }
    return QUERY_STARTS.contains(tokens.word(first));
  }

  /** A WITH item has the same rows either way. */
  private void dropMaterialized(int at) {
    boolean negated = tokens.has(at - 2, "AS", "NOT");
    if ((negated || tokens.has(at - 1, "AS")) && holdsQuery(at + 1)) {
      tokens.replace(at, "");
      if (negated) {
        tokens.replace(at - 1, "");
      }
    }
  }
}
