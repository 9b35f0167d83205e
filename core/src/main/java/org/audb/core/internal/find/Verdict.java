package org.audb.core.internal.find;

import java.util.List;
import org.audb.core.internal.find.Kinship.Degree;
import org.audb.core.internal.find.Vocabulary.Force;

/** Whether a pair that encloses a column is its bounds, as far as the names tell. */
enum Verdict {
  BOUNDS,
  PERHAPS,
  NO_BOUNDS;

  /** The header has all the table's names. */
  static Verdict of(Clue pair, Phrase estimate, Kinship kinship, List<Phrase> header) {
    if (pair.force() == Force.STATED) {
      return BOUNDS;
    }
    boolean near = kinship.reaches(Degree.NEAR);
    if (!near && pair.stem().has(Vocabulary.OTHER_ENDS)) {
      return NO_BOUNDS;
    }
    if (pair.force() == Force.EXTREME) {
      return ofExtremes(pair, estimate, kinship, header);
    }
    if (near || pair.isBare()) {
      return BOUNDS;
    }
    if (pair.force() == Force.LETTER) {
      String stem = pair.subject().joined();
      return stem.length() > 1 && estimate.joined().startsWith(stem) ? BOUNDS : NO_BOUNDS;
    }
    return switch (kinship.degree()) {
      case RELATED -> BOUNDS;
      case MEASURE -> PERHAPS;
      default -> NO_BOUNDS;
    };
  }

  /**
   * Intervals are written from low to high, and prices and forecasts of weather from high to low.
   */
  private static Verdict ofExtremes(
      Clue pair, Phrase estimate, Kinship kinship, List<Phrase> header) {
    boolean related = pair.isBare() || kinship.reaches(Degree.RELATED);
    if (related && (estimate.has(Vocabulary.ESTIMATE) || pair.stem().has(Vocabulary.ESTIMATE))) {
      return BOUNDS;
    }
    List<Phrase> context = pair.isBare() ? header : List.of(pair.stem(), estimate);
    if (!related || context.stream().anyMatch(name -> name.has(Vocabulary.MARKET_OR_WEATHER))) {
      return NO_BOUNDS;
    }
    if (!pair.isBare() || kinship.reaches(Degree.NEAR)) {
      return kinship.reaches(Degree.NEAR) ? BOUNDS : PERHAPS;
    }
    boolean daily = header.stream().anyMatch(name -> name.has(Vocabulary.DAY));
    if (!daily) {
      return pair.lower() < pair.upper() || kinship.reaches(Degree.MEASURE) ? BOUNDS : PERHAPS;
    }
    boolean measure = kinship.reaches(Degree.MEASURE) && !estimate.has(Vocabulary.AVERAGE);
    return measure && pair.lower() < pair.upper() ? BOUNDS : PERHAPS;
  }
}
