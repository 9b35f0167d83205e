package org.audb.core.internal.find;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A column's name, or a part of one, as words in lower case without accents. Capitals do not split
 * words, so that a header means the same in any letter case; rules look into the joined words too.
 */
record Phrase(List<String> words, String joined, String spaced) {
  private static final int MAX_LENGTH = 400;
  private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
  private static final Pattern MARGIN_SIGN = Pattern.compile("±|\\+/[-−]");

  /** A per cent sign that is a unit, and not part of a level such as 95%. */
  private static final Pattern PER_CENT = Pattern.compile("(?<!\\d|\\d )%");

  Phrase(List<String> words) {
    this(words, String.join("", words), String.join(" ", words));
  }

  static Phrase of(String name) {
    String text = name.substring(0, Math.min(name.length(), MAX_LENGTH)).toLowerCase(Locale.ROOT);
    text = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
    return split(
        PER_CENT.matcher(MARGIN_SIGN.matcher(text).replaceAll(" moe ")).replaceAll(" pct "));
  }

  boolean isEmpty() {
    return words.isEmpty();
  }

  /** Whether a pattern occurs in the words, with spaces between them. */
  boolean has(Pattern pattern) {
    return pattern.matcher(spaced).find();
  }

  /** Without the words that a pattern matches whole. */
  Phrase without(Pattern pattern) {
    return new Phrase(words.stream().filter(word -> !pattern.matcher(word).matches()).toList());
  }

  /** Without some letters, counted in the joined words. A word that they lie in falls in two. */
  Phrase cut(int from, int to) {
    StringBuilder rest = new StringBuilder();
    int at = 0;
    for (String word : words) {
      for (int index = 0; index < word.length(); index++, at++) {
        rest.append(at >= from && at < to ? ' ' : word.charAt(index));
      }
      rest.append(' ');
    }
    return split(rest);
  }

  private static Phrase split(CharSequence text) {
    return new Phrase(WORD.matcher(text).results().map(MatchResult::group).toList());
  }
}
