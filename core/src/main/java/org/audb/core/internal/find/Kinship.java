package org.audb.core.internal.find;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * How strongly a column's name says that it is the estimate of a clue.
 *
 * @param detail orders those of one degree
 */
record Kinship(Degree degree, int detail) implements Comparable<Kinship> {
  private static final int SHORTEST_WORD = 3;

  private static final Comparator<Kinship> ORDER =
      Comparator.comparing(Kinship::degree).thenComparingInt(Kinship::detail);

  enum Degree {
    NONE,
    /** It is some measure: "value" for "lower". */
    MEASURE,
    /** They share words: "mean anomaly since 1900" for "lower bound of the annual anomaly". */
    RELATED,
    /** It only adds words such as "estimate": "dem_estimate" for "dem_lo". */
    NEAR,
    /** The clue holds the whole name: "Crude Rate" for "Crude Rate Lower 95% CI". */
    EXACT
  }

  static Kinship of(Clue clue, Phrase name, boolean isMeasure) {
    String whole = name.joined();
    if (clue.kind() == Clue.Kind.CENSUS_MARGIN) {
      return new Kinship(clue.stem().joined().equals(whole) ? Degree.EXACT : Degree.NONE, 0);
    }
    Phrase subject = clue.subject();
    if (!subject.isEmpty() && holds(clue.stem(), whole, matching(Vocabulary.FILLER))) {
      return new Kinship(Degree.EXACT, whole.length());
    }
    if (!clue.isBare() && isNear(clue, name)) {
      return new Kinship(Degree.NEAR, 0);
    }
    int shared = 0;
    for (String word : subject.words()) {
      boolean within = word.length() >= SHORTEST_WORD && whole.contains(word);
      shared += within || name.words().contains(word) ? 1 : 0;
    }
    if (shared > 0 || (whole.length() > SHORTEST_WORD && subject.joined().contains(whole))) {
      return new Kinship(Degree.RELATED, shared);
    }
    return new Kinship(isMeasure ? Degree.MEASURE : Degree.NONE, 0);
  }

  boolean reaches(Degree least) {
    return degree.compareTo(least) >= 0;
  }

  @Override
  public int compareTo(Kinship other) {
    return ORDER.compare(this, other);
  }

  /** The "b" that means "bound" in a clue is a word like any other in the estimate's name. */
  private static boolean isNear(Clue clue, Phrase name) {
    Predicate<String> ofClue = matching(Vocabulary.FILLER).or(matching(Vocabulary.MEASURE_WORD));
    Predicate<String> ofName =
        matching(Vocabulary.MEASURE_WORD)
            .or(matching(Vocabulary.MIDDLE_FILLER))
            .or(ofClue.and(clue.stem().words()::contains));
    return holds(name, clue.core(), ofName)
        || holds(clue.subject(), name.joined(), ofClue)
        || (clue.isSpeltIn(name) && bag(clue.subject(), ofClue).equals(bag(name, ofName)));
  }

  /** Whether the phrase is the text and idle words. */
  private static boolean holds(Phrase phrase, String text, Predicate<String> idle) {
    String joined = phrase.joined();
    for (int at = text.isEmpty() ? -1 : joined.indexOf(text);
        at >= 0;
        at = joined.indexOf(text, at + 1)) {
      if (phrase.cut(at, at + text.length()).words().stream().allMatch(idle)) {
        return true;
      }
    }
    return false;
  }

  private static List<String> bag(Phrase phrase, Predicate<String> idle) {
    return phrase.words().stream().filter(idle.negate()).sorted().toList();
  }

  private static Predicate<String> matching(Pattern word) {
    return word.asMatchPredicate();
  }
}
