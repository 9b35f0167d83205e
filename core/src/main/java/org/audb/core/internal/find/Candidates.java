package org.audb.core.internal.find;

import static org.audb.core.internal.fold.Layout.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.audb.core.internal.find.Clue.Kind;
import org.audb.core.internal.find.Kinship.Degree;
import org.audb.core.internal.find.PairSample.Fit;
import org.audb.core.internal.relation.Column;
import org.jspecify.annotations.Nullable;

/** Lists the columns that could be a clue's estimate, the likeliest first. */
final class Candidates {
  /** An estimate whose name says nothing is looked for this many columns away. */
  private static final int REACH = 100;

  private final List<Phrase> header;
  private final List<Column> columns;
  private final List<Clue> clues;
  private final List<Integer> estimates;
  private final Map<Integer, Optional<Magnitudes>> magnitudes = new HashMap<>();
  private final Map<Integer, PairSample> samples = new HashMap<>();
  private final Map<Integer, Boolean> measures = new HashMap<>();
  private final Map<Integer, Boolean> bookkeeping = new HashMap<>();

  Candidates(List<Phrase> header, List<Column> columns, List<Clue> clues, List<Integer> estimates) {
    this.header = header;
    this.columns = columns;
    this.clues = clues;
    this.estimates = estimates;
  }

  /** Whether the clue's own columns hold numbers that could bound something. */
  boolean hasValues(Clue clue) {
    return magnitudes(clue.lower()) != null
        && magnitudes(clue.upper()) != null
        && (clue.kind() == Kind.PAIR
            ? sample(clue).size() > 0
            : !clue.isFaint() || columns.get(clue.lower()).type().isNumber());
  }

  /** Those whose names the clue all but spells, whatever their values. */
  List<Candidate> named(Clue clue) {
    String stem = clue.stem().joined();
    String core = clue.core();
    Stream<Integer> alike =
        estimates.stream()
            .filter(
                column ->
                    stem.contains(header.get(column).joined())
                        || (!core.isEmpty() && header.get(column).joined().contains(core)));
    return ranked(clue, alike).stream().filter(Candidate::isNamed).toList();
  }

  /** Those that the names allow, and for a pair the values too. */
  List<Candidate> fitting(Clue clue) {
    List<Candidate> found = fitting(clue, named(clue));
    if (!found.isEmpty() || clue.kind() == Kind.CENSUS_MARGIN) {
      return found;
    }
    if (clue.repeated()) {
      // In "men, lci, uci, women, lci, uci" each pair belongs to the columns just before it.
      found = fitting(clue, between(clue, previousEnd(clue), clue.last()));
    }
    return found.isEmpty()
        ? fitting(clue, between(clue, clue.first() - REACH, clue.last() + REACH))
        : found;
  }

  PairSample sample(Clue pair) {
    return samples.computeIfAbsent(
        pair.lower(), key -> new PairSample(numbers(pair.lower()), numbers(pair.upper())));
  }

  double offCentre(Candidate ofPair) {
    return sample(ofPair.clue()).fit(numbers(ofPair.column())).offCentre();
  }

  /** Of a column that is known to hold numbers. */
  Magnitudes numbers(int column) {
    return Optional.ofNullable(magnitudes(column)).orElseThrow();
  }

  private List<Candidate> fitting(Clue clue, List<Candidate> ranked) {
    if (clue.kind() == Kind.PAIR) {
      return enclosed(clue, ranked);
    }
    // The values cannot confirm a margin, and one in per cent may be a share of its estimate.
    boolean anyWillDo = clue.isBare() && !clue.stem().has(Vocabulary.PER_CENT);
    return ranked.stream()
        .filter(
            one ->
                anyWillDo
                    || one.kinship().reaches(Degree.RELATED)
                    || (clue.isBare() && header.get(one.column()).has(Vocabulary.PER_CENT)))
        .toList();
  }

  private List<Candidate> between(Clue clue, int after, int before) {
    return ranked(clue, estimates.stream().filter(column -> column > after && column < before));
  }

  private List<Candidate> ranked(Clue clue, Stream<Integer> among) {
    return among
        .filter(column -> column != clue.lower() && column != clue.upper())
        .filter(column -> magnitudes(column) != null)
        .map(
            column ->
                new Candidate(
                    clue, column, Kinship.of(clue, header.get(column), isMeasure(column)), 0))
        .filter(one -> one.kinship().reaches(Degree.RELATED) || !isBookkeeping(one.column()))
        .sorted(Comparator.comparing(Candidate::kinship).reversed())
        .toList();
  }

  private boolean isBookkeeping(int column) {
    Phrase name = header.get(column);
    return bookkeeping.computeIfAbsent(
        column,
        key ->
            name.has(Vocabulary.TEST_RESULT)
                || (name.has(Vocabulary.BOOKKEEPING) && !isMeasure(column)));
  }

  private boolean isMeasure(int column) {
    return measures.computeIfAbsent(column, key -> header.get(column).has(Vocabulary.MEASURE));
  }

  private int previousEnd(Clue clue) {
    return clues.stream()
        .filter(other -> other.kind() == clue.kind() && other.last() < clue.first())
        .mapToInt(Clue::last)
        .max()
        .orElse(ABSENT);
  }

  /** A column whose cells have bounds of their own is taken only for want of another. */
  private List<Candidate> enclosed(Clue pair, List<Candidate> ranked) {
    PairSample sample = sample(pair);
    List<Candidate> points = new ArrayList<>();
    List<Candidate> ranges = new ArrayList<>();
    for (Candidate one : ranked) {
      Fit fit = sample.fit(numbers(one.column()));
      int rows = fit.inside() + fit.outside();
      boolean fewOutside =
          3 * fit.outside() <= rows && (one.isNamed() || fit.outside() <= Math.max(2, rows / 10));
      boolean enough = one.kinship().reaches(Degree.MEASURE) ? rows > 0 : 2 * rows >= sample.size();
      // Faint names need values that leave no doubt.
      boolean plain =
          !pair.isFaint()
              || (fit.outside() + sample.swapped() <= Math.max(rows / 20, one.isNamed() ? 2 : 0)
                  && 2 * fit.onEdge() <= rows);
      if (fewOutside && enough && plain) {
        (2 * fit.ranges() > rows ? ranges : points)
            .add(new Candidate(pair, one.column(), one.kinship(), fit.inside()));
      }
    }
    return points.isEmpty() ? ranges : points;
  }

  private @Nullable Magnitudes magnitudes(int column) {
    return magnitudes
        .computeIfAbsent(column, key -> Optional.ofNullable(Magnitudes.of(columns.get(key))))
        .orElse(null);
  }
}
