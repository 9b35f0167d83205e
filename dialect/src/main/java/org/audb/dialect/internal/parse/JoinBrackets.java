package org.audb.dialect.internal.parse;

import static org.audb.dialect.internal.parse.TokenList.NAME;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Respells two kinds of nested join that Calcite lacks: {@code a JOIN b JOIN c ON p ON q} gets
 * brackets around its right side, and {@code (a JOIN b) AS c} becomes a query (CALCITE-5168).
 */
final class JoinBrackets {
  /** What stands directly between one pair of parentheses. */
  private static final class Level {
    private final Deque<Integer> withoutCondition = new ArrayDeque<>();
    private int lastJoin = -1;
    private boolean isQuery;
  }

  private JoinBrackets() {}

  /** The keywords must be settled. */
  static void respell(TokenList tokens) {
    Map<Integer, Level> levels = new HashMap<>();
    for (int at = 0; at < tokens.size(); at++) {
      int open = tokens.opener(at);
      Level level = levels.computeIfAbsent(open, key -> new Level());
      String word = tokens.has(at - 1, "DISTINCT") ? "" : tokens.word(at);
      if (word.equals("FROM")) {
        level.isQuery = true;
        level.withoutCondition.clear();
      } else if (word.equals("JOIN")) {
        level.lastJoin = at;
        if (takesCondition(tokens, at)) {
          level.withoutCondition.push(at);
        }
      } else if ((word.equals("ON") || word.equals("USING")) && !level.withoutCondition.isEmpty()) {
        int join = level.withoutCondition.pop();
        if (join < level.lastJoin) {
          tokens.insertBefore(join + 1, "(");
          tokens.insertBefore(at, ")");
        }
      } else if (word.equals(")")
          && level.lastJoin >= 0
          && !level.isQuery
          && (tokens.has(at + 1, "AS") || tokens.has(at + 1, NAME))) {
        tokens.insertBefore(open + 1, "SELECT * FROM");
      }
    }
    tokens.applyEdits();
  }

  private static boolean takesCondition(TokenList tokens, int join) {
    return IntStream.iterate(join - 1, at -> at - 1)
        .mapToObj(tokens::word)
        .takeWhile(word -> JoinWords.isSide(word) || word.matches("SEMI|ANTI"))
        .noneMatch(word -> word.matches("CROSS|NATURAL"));
  }
}
