package org.audb.core.internal.find;

import java.util.List;
import java.util.regex.Pattern;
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
      boolean boxPlot =
          pair.stem().joined().contains("whisker") && any(header, Vocabulary.QUARTILE);
      return boxPlot ? PERHAPS : BOUNDS;
    }
    boolean near = kinship.reaches(Degree.NEAR);
    if (!near && pair.stem().has(Vocabulary.OTHER_ENDS)) {
      return NO_BOUNDS;
    }
    boolean named = near || (pair.isBare() && kinship.reaches(Degree.MEASURE));
    Verdict verdict =
        switch (pair.force()) {
          case IDLE -> named ? PERHAPS : NO_BOUNDS;
          case LETTER -> ofLetters(pair, estimate, kinship, named);
          case EXTREME -> ofExtremes(pair, estimate, kinship, header);
          default -> near || pair.isBare() ? BOUNDS : ofRelated(pair, estimate, kinship);
        };
    return verdict == BOUNDS && estimate.has(Vocabulary.COORDINATE) ? PERHAPS : verdict;
  }

  /** Beside x_l and x_u the estimate is x, x_m or x_mean, and x_p is just another item. */
  private static Verdict ofLetters(Clue pair, Phrase estimate, Kinship kinship, boolean named) {
    boolean fits =
        kinship.reaches(Degree.EXACT)
            || (named && estimate.has(Vocabulary.MEASURE))
            || estimate.joined().equals(pair.subject().joined() + "m");
    return fits ? BOUNDS : NO_BOUNDS;
  }

  /** In "exports to lower-income states", lower goes with a word that "exports" does not have. */
  private static Verdict ofRelated(Clue pair, Phrase estimate, Kinship kinship) {
    if (kinship.reaches(Degree.RELATED) && pair.isSpeltIn(estimate)) {
      return BOUNDS;
    }
    return kinship.reaches(Degree.MEASURE) ? PERHAPS : NO_BOUNDS;
  }

  private static boolean any(List<Phrase> names, Pattern word) {
    return names.stream().anyMatch(name -> name.has(word));
  }

  /**
   * Intervals are written from low to high, and prices and forecasts of weather from high to low.
   */
  private static Verdict ofExtremes(
      Clue pair, Phrase estimate, Kinship kinship, List<Phrase> header) {
    boolean related =
        pair.isBare()
            || kinship.reaches(Degree.NEAR)
            || (kinship.reaches(Degree.RELATED) && pair.isSpeltIn(estimate));
    if (related && (estimate.has(Vocabulary.ESTIMATE) || pair.stem().has(Vocabulary.ESTIMATE))) {
      return BOUNDS;
    }
    List<Phrase> context =
        pair.isBare() || estimate.has(Vocabulary.AVERAGE) ? header : List.of(pair.stem(), estimate);
    if (!related || any(context, Vocabulary.MARKET_OR_WEATHER)) {
      return NO_BOUNDS;
    }
    if (!pair.isBare() || kinship.reaches(Degree.NEAR)) {
      return kinship.reaches(Degree.NEAR) ? BOUNDS : PERHAPS;
    }
    boolean daily = any(header, Vocabulary.DAY);
    if (!daily) {
      return pair.lower() < pair.upper() || kinship.reaches(Degree.MEASURE) ? BOUNDS : PERHAPS;
    }
    boolean measure = kinship.reaches(Degree.MEASURE) && !estimate.has(Vocabulary.AVERAGE);
    return measure && pair.lower() < pair.upper() ? BOUNDS : PERHAPS;
  }
}
