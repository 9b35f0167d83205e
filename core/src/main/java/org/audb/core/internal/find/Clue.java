package org.audb.core.internal.find;

import org.audb.core.internal.find.Vocabulary.Force;

/**
 * Columns whose names say that they qualify some other column.
 *
 * @param lower the lower bound; or the one column of a margin or a standard error
 * @param upper the upper bound; or that same column
 * @param stem the rest of the name, which may tell the estimate
 * @param repeated whether the header has this name more than once
 * @param subject the stem without words such as "95% confidence limit"
 * @param topic the subject without words such as "estimate"
 * @param core the joined subject, without such words as "limit" glued to it either
 */
record Clue(
    Kind kind,
    int lower,
    int upper,
    Phrase stem,
    Force force,
    boolean repeated,
    Phrase subject,
    Phrase topic,
    String core) {
  enum Kind {
    PAIR,
    MARGIN,
    /** A margin that is one letter from its estimate's name, which is then the stem. */
    CENSUS_MARGIN,
    STANDARD_ERROR
  }

  static Clue of(Kind kind, int lower, int upper, Phrase stem, Force force, boolean repeated) {
    Phrase subject = stem.without(Vocabulary.FILLER);
    String core = Vocabulary.GLUED_FILLERS.matcher(subject.joined()).replaceAll("");
    return new Clue(
        kind,
        lower,
        upper,
        stem,
        force,
        repeated,
        subject,
        subject.without(Vocabulary.MEASURE_WORD),
        core);
  }

  int first() {
    return Math.min(lower, upper);
  }

  int last() {
    return Math.max(lower, upper);
  }

  /** Such names occur by accident so often that the columns may yet be estimates. */
  boolean isFaint() {
    return force == Force.LETTER || force == Force.IDLE;
  }

  /** Whether another name has every word that says what the clue qualifies. */
  boolean isSpeltIn(Phrase name) {
    return topic.words().stream().allMatch(name.joined()::contains);
  }

  /** Whether the name does not say what it qualifies, as "Lower CI" and "low estimate" do not. */
  boolean isBare() {
    return topic.isEmpty();
  }
}
