package org.audb.core.internal.find;

import org.audb.core.internal.find.Vocabulary.Force;

/**
 * Columns whose names say that they qualify some other column.
 *
 * @param lower the lower bound; or the one column of a margin or a standard error
 * @param upper the upper bound; or that same column
 * @param stem the rest of the name, which may tell the estimate
 * @param repeated whether the header has this name more than once
 */
record Clue(Kind kind, int lower, int upper, Phrase stem, Force force, boolean repeated) {
  enum Kind {
    PAIR,
    MARGIN,
    /** A margin that is one letter from its estimate's name, which is then the stem. */
    CENSUS_MARGIN,
    STANDARD_ERROR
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

  /** The stem without words such as "95% confidence limit". */
  Phrase subject() {
    return stem.without(Vocabulary.FILLER);
  }

  /** The joined subject, without such words glued to it either. */
  String core() {
    return Vocabulary.GLUED_FILLERS.matcher(subject().joined()).replaceAll("");
  }

  /** Whether another name has every word that says what the clue qualifies. */
  boolean isSpeltIn(Phrase name) {
    return subject().without(Vocabulary.MEASURE_WORD).words().stream()
        .allMatch(name.joined()::contains);
  }

  /** Whether the name does not say what it qualifies, as "Lower CI" and "low estimate" do not. */
  boolean isBare() {
    return subject().without(Vocabulary.MEASURE_WORD).isEmpty();
  }
}
