package org.audb.dialect.internal.parse;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.audb.core.internal.runtime.AuException.Category;

/** Tells the words that name a kind of join from the alias of the table before them. */
final class JoinWords {
  private static final Set<String> SIDES = Words.of("LEFT RIGHT FULL INNER OUTER CROSS NATURAL");

  /** Kinds of join of other databases. As aliases they would silently give a plain join. */
  private static final Set<String> KINDS = Words.of("SEMI ANTI ANY EXCEPTION PASTE POSITIONAL");

  private final TokenList tokens;
  private final Map<String, Boolean> aliases = new HashMap<>();

  JoinWords(TokenList tokens) {
    this.tokens = tokens;
  }

  /**
   * Whether a word that follows a table, a condition or a side is the SEMI or ANTI of a join.
   * Refuses the kinds of join that the dialect lacks.
   */
  boolean isKindOfJoin(int at) {
    String word = tokens.spelling(at);
    int join = at + 1;
    while (SIDES.contains(tokens.word(join)) && join < at + 3) {
      join++;
    }
    if (!KINDS.contains(word)
        || !tokens.has(join, "JOIN")
        || aliases.computeIfAbsent(word, this::isAlias)) {
      return false;
    }
    String side = SIDES.contains(tokens.word(at - 1)) ? tokens.word(at - 1) : "";
    if (word.matches("SEMI|ANTI") && join == at + 1 && side.matches("|LEFT|NATURAL")) {
      return true;
    }
    String phrase =
        IntStream.rangeClosed(side.isEmpty() ? at : at - 1, join)
            .mapToObj(tokens::spelling)
            .collect(Collectors.joining(" "));
    throw tokens.error(
        Category.UNSUPPORTED,
        phrase + " is not supported; if " + word + " is meant as an alias, write AS before it",
        at);
  }

  static boolean isSide(String word) {
    return SIDES.contains(word);
  }

  /** Whether the statement qualifies a column with the word, which nothing else there declares. */
  private boolean isAlias(String word) {
    Map<Boolean, Long> byDot =
        IntStream.range(0, tokens.size())
            .filter(at -> tokens.spelling(at).replace("\"", "").equals(word))
            .filter(at -> !tokens.has(at - 1, "."))
            .boxed()
            .collect(
                Collectors.partitioningBy(at -> tokens.has(at + 1, "."), Collectors.counting()));
    return byDot.getOrDefault(true, 0L) > 0 && byDot.getOrDefault(false, 0L) == 1;
  }
}
