package org.audb.dialect.internal.parse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows parentheses and CASE through the words of a statement, within the limits on both. */
final class Nesting {
  private static final Set<String> CASTS = Words.of("CAST SAFE_CAST TRY_CAST");
  private static final Set<String> QUERY_STARTS = Words.of("SELECT WITH VALUES TABLE FROM (");
  private static final Set<String> OTHER_CLAUSES = Words.of("SELECT WHERE BY HAVING QUALIFY");
  private static final Set<String> SEPARATORS = Words.of(", WHEN SELECT");

  /** A chain of operators has no more than about this many words for each level of its tree. */
  private static final int WORDS_PER_LEVEL = 10;

  /** What is known of the text between one pair of parentheses. */
  private static final class Group {
    private final String opener;
    private final String first;
    private boolean inType;
    private boolean inInterval;
    private boolean hasMinus;
    private boolean inSelectList;
    private boolean inFrom;
    private boolean inJoinCondition;
    private int openCases;
    private int run;
    private int setOperators;

    Group(String opener, String first, @Nullable Group around) {
      this.opener = opener;
      this.first = first;
      this.inType = around != null && around.inType;
      this.inSelectList = around != null && around.inSelectList;
    }
  }

  private final Deque<Group> outer = new ArrayDeque<>();
  private Group group = new Group("", "", null);
  private Group closed = group;
  private int depth;

  /** Moves past a word. */
  void advance(String previous, String word, String next) {
    // The parser takes quadratic time over a chain of operators, so a huge one must not reach it.
    group.run = SEPARATORS.contains(word) ? 0 : group.run + 1;
    SqlLimits.checkDepth(group.run / WORDS_PER_LEVEL);
    followClauses(previous, word);
    switch (word) {
      case "(", "[" -> {
        outer.push(group);
        group = new Group(previous, next, group);
        depth++;
      }
      case ")", "]" -> close();
      case "CASE" -> {
        group.openCases++;
        depth++;
      }
      case "END" -> {
        group.openCases--;
        depth--;
      }
      case "AS" -> group.inType |= CASTS.contains(group.opener);
      case "UNION", "INTERSECT", "EXCEPT", "MINUS" -> SqlLimits.checkDepth(++group.setOperators);
      case "INTERVAL" -> group.inInterval = true;
      case "-" -> group.hasMinus = true;
      default -> group.inInterval &= !Keywords.UNITS.contains(word);
    }
    SqlLimits.check(depth, SqlLimits.MAX_NESTING, "The SQL nests more than %s deep");
  }

  private void followClauses(String previous, String word) {
    if (word.equals("FROM") && !previous.equals("DISTINCT")) {
      group.inSelectList = false;
      group.inFrom = true;
      group.inJoinCondition = false;
    } else if (word.equals("JOIN") || word.equals(",")) {
      group.inJoinCondition = false;
    } else if (word.equals("ON")) {
      group.inJoinCondition = true;
    } else if (OTHER_CLAUSES.contains(word)) {
      group.inSelectList = word.equals("SELECT");
      group.inFrom = false;
    }
  }

  boolean inSelectList() {
    return group.inSelectList;
  }

  /** Whether this is the part of a FROM clause that holds tables and their aliases. */
  boolean inTables() {
    return group.inFrom && !group.inJoinCondition;
  }

  /** The word before the innermost open parenthesis. */
  String opener() {
    return group.opener;
  }

  boolean inType() {
    return group.inType;
  }

  /** Whether an INTERVAL still waits for its unit. */
  boolean inInterval() {
    return group.inInterval;
  }

  boolean inCase() {
    return group.openCases > 0;
  }

  boolean inWindow() {
    return group.opener.equals("OVER")
        || (group.opener.equals("AS") && !QUERY_STARTS.contains(group.first));
  }

  /** Whether the last pair of parentheses was like {@code (a - b)}, which a unit may follow. */
  boolean closedDifference() {
    return closed.hasMinus
        && !closed.opener.equals(TokenList.NAME)
        && !QUERY_STARTS.contains(closed.first);
  }

  private void close() {
    if (!outer.isEmpty()) {
      closed = group;
      group = outer.pop();
      depth--;
    }
  }
}
