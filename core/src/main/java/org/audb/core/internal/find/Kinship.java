package org.audb.core.internal.find;

import java.util.Comparator;
import java.util.List;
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

  static Kinship of(Clue clue, Phrase name) {
    String whole = name.joined();
    if (clue.kind() == Clue.Kind.CENSUS_MARGIN) {
      return new Kinship(clue.stem().joined().equals(whole) ? Degree.EXACT : Degree.NONE, 0);
    }
    Phrase subject = clue.subject();
    if (!subject.isEmpty() && holds(clue.stem(), whole, false)) {
      return new Kinship(Degree.EXACT, whole.length());
    }
    if (!clue.isBare()) {
      if (holds(name, clue.core(), true)
          || holds(subject, whole, true)
          || bag(subject).equals(bag(name))) {
        return new Kinship(Degree.NEAR, 0);
      }
    }
    int shared = 0;
    for (String word : subject.words()) {
      boolean within = word.length() >= SHORTEST_WORD && whole.contains(word);
      shared += within || name.words().contains(word) ? 1 : 0;
    }
    if (shared > 0 || (whole.length() > SHORTEST_WORD && subject.joined().contains(whole))) {
      return new Kinship(Degree.RELATED, shared);
    }
    return new Kinship(name.has(Vocabulary.MEASURE) ? Degree.MEASURE : Degree.NONE, 0);
  }

  boolean reaches(Degree least) {
    return degree.compareTo(least) >= 0;
  }

  @Override
  public int compareTo(Kinship other) {
    return ORDER.compare(this, other);
  }

  /** Whether the phrase is the text and fillers, and perhaps words such as "estimate". */
  private static boolean holds(Phrase phrase, String text, boolean withMeasures) {
    String joined = phrase.joined();
    for (int at = text.isEmpty() ? -1 : joined.indexOf(text);
        at >= 0;
        at = joined.indexOf(text, at + 1)) {
      Phrase rest = phrase.cut(at, at + text.length()).without(Vocabulary.FILLER);
      if ((withMeasures ? rest.without(Vocabulary.MEASURE_WORD) : rest).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private static List<String> bag(Phrase phrase) {
    Pattern measures = Vocabulary.MEASURE_WORD;
    return phrase.without(Vocabulary.FILLER).without(measures).words().stream().sorted().toList();
  }
}
