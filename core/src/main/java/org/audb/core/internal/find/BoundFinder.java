package org.audb.core.internal.find;

import static org.audb.core.internal.fold.Layout.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.audb.core.internal.find.Clue.Kind;
import org.audb.core.internal.find.Findings.Cause;
import org.audb.core.internal.find.Findings.Unsettled;
import org.audb.core.internal.find.Kinship.Degree;
import org.audb.core.internal.find.Vocabulary.Force;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.Column;

/**
 * Pairs estimates with their bounds. The names give {@link Clues}; a pair's estimate is the column
 * that it encloses, and of several the one with the closest {@link Kinship}. In {@code num, rate,
 * rse, lci, uci} that is {@code rate}. A tie is never broken by chance: it is reported.
 */
public final class BoundFinder {
  private final List<Phrase> header;
  private final List<Clue> clues;
  private final Candidates candidates;

  /** The columns that belong to a range already. */
  private final Set<Integer> folded = new HashSet<>();

  private final List<Pairing> pairings = new ArrayList<>();
  private final List<Unsettled> doubts = new ArrayList<>();

  private BoundFinder(List<String> names, List<Column> columns, Layout layout) {
    this.header = names.stream().map(Phrase::of).toList();
    Set<Integer> taken = new HashSet<>(layout.counts());
    List<Integer> estimates = new ArrayList<>();
    for (Layout.Group group : layout.groups()) {
      taken.add(group.maybeNull());
      if (group.lb() != ABSENT) {
        folded.addAll(group.valueColumns());
        // Bounds such as ci_lb and ci_ub have no guess by name, and may have one after all.
        taken.addAll(group.guess() == ABSENT ? List.of() : group.valueColumns());
      }
      if (group.guess() != ABSENT) {
        estimates.add(group.guess());
      }
    }
    this.clues = Clues.in(names, column -> !taken.contains(column));
    estimates.removeAll(columnsOf(clues));
    this.candidates = new Candidates(header, columns, clues, estimates);
  }

  /**
   * Searches a table's stored columns, or a sample of their rows.
   *
   * @param layout what is folded already; a column that it leaves out can only be a bound
   */
  public static Findings find(List<String> names, List<Column> columns, Layout layout) {
    return new BoundFinder(names, columns, layout).run();
  }

  /** The columns that their names make bounds or margins, if their values allow. */
  public static Set<Integer> namedLikeBounds(List<String> names) {
    return columnsOf(Clues.in(names, column -> true));
  }

  /** Whether a name, such as "95% CI", suits a column with both ends in each cell. */
  public static boolean namesInterval(String name) {
    return Phrase.of(name).has(Vocabulary.CONFIDENCE);
  }

  /** Whether a name says that its numbers are in per cent. */
  public static boolean namesPerCent(String name) {
    return Phrase.of(name).has(Vocabulary.PER_CENT);
  }

  private static Set<Integer> columnsOf(List<Clue> clues) {
    Set<Integer> columns = new HashSet<>();
    for (Clue clue : clues) {
      columns.addAll(clue.isFaint() ? List.of() : List.of(clue.lower(), clue.upper()));
    }
    return columns;
  }

  private Findings run() {
    List<List<Candidate>> all =
        clues.stream()
            .filter(candidates::hasValues)
            .map(this::candidatesOf)
            .filter(found -> !found.isEmpty())
            .toList();
    Map<Kind, Set<Integer>> named = new EnumMap<>(Kind.class);
    for (List<Candidate> found : all) {
      Candidate first = found.get(0);
      if (first.isNamed()) {
        named.computeIfAbsent(first.clue().kind(), key -> new HashSet<>()).add(first.column());
      }
    }
    Map<Integer, List<Candidate>> claims = new LinkedHashMap<>();
    List<Candidate> errors = new ArrayList<>();
    for (List<Candidate> found : all) {
      Clue clue = found.get(0).clue();
      List<Candidate> best = best(withoutNamed(found, named.getOrDefault(clue.kind(), Set.of())));
      if (best.stream().anyMatch(one -> folded.contains(one.column()))) {
        continue;
      }
      if (clue.kind() == Kind.STANDARD_ERROR || (clue.kind() == Kind.MARGIN && clue.isFaint())) {
        errors.addAll(likeliest(best));
      } else if (isSettled(best)) {
        best.forEach(
            one -> claims.computeIfAbsent(one.column(), key -> new ArrayList<>()).add(one));
      }
    }
    claims.values().forEach(this::settle);
    return conclude(errors);
  }

  /** Says nothing more about an estimate that has its bounds. */
  private Findings conclude(List<Candidate> errors) {
    Set<Integer> known = new HashSet<>();
    pairings.forEach(pairing -> known.add(pairing.estimate()));
    doubts.removeIf(
        doubt -> doubt.readings().stream().anyMatch(one -> known.contains(one.estimate())));
    doubts.forEach(doubt -> doubt.readings().forEach(reading -> known.add(reading.estimate())));
    for (Candidate error : errors) {
      if (!known.contains(error.column())
          && !known.contains(error.clue().lower())
          && (known.isEmpty() || !error.clue().isBare())) {
        doubt(error.clue().isFaint() ? Cause.WEAK_NAMES : Cause.STANDARD_ERROR, List.of(error));
      }
    }
    return new Findings(List.copyOf(pairings), List.copyOf(doubts));
  }

  /** The one estimate to show the SQL for, if there is a likely one. */
  private List<Candidate> likeliest(List<Candidate> rivals) {
    Clue clue = rivals.get(0).clue();
    List<Candidate> left = new ArrayList<>(rivals);
    if (clue.isFaint()) {
      left.removeIf(one -> !one.isNamed() && !(clue.isBare() && one.column() == clue.first() - 1));
    }
    if (clue.isBare() && left.size() > 1) {
      return List.of(
          left.stream()
              .filter(one -> one.column() < clue.first())
              .max(Comparator.comparingInt(Candidate::column))
              .orElse(left.get(0)));
    }
    if (left.size() > 1) {
      left.removeIf(one -> !header.get(one.column()).has(Vocabulary.MEASURE));
    }
    return left.size() == 1 ? left : List.of();
  }

  private List<Candidate> candidatesOf(Clue clue) {
    List<Candidate> found = candidates.fitting(clue);
    if (!found.isEmpty() && found.get(0).kinship().reaches(Degree.RELATED)) {
      return found;
    }
    boolean sure =
        (clue.kind() == Kind.PAIR || clue.kind() == Kind.MARGIN)
            && !folded.contains(clue.lower())
            && (clue.force() == Force.STATED || clue.force() == Force.PLAIN);
    List<Candidate> named = candidates.named(clue);
    if (!named.isEmpty()) {
      if (sure) {
        doubt(Cause.OUTSIDE, named.subList(0, 1));
      }
      return List.of();
    }
    if (found.isEmpty() && sure && (clue.force() == Force.STATED || clue.isBare())) {
      Pairing lone = new Pairing(ABSENT, clue.lower(), clue.upper());
      doubts.add(new Unsettled(Cause.NO_ESTIMATE, List.of(lone)));
    }
    return found;
  }

  /** A column that one clue names is not left to another of its kind that merely fits it too. */
  private static List<Candidate> withoutNamed(List<Candidate> found, Set<Integer> named) {
    List<Candidate> rest =
        found.stream().filter(one -> one.isNamed() || !named.contains(one.column())).toList();
    return rest.isEmpty() ? found : rest;
  }

  /** Those of the closest kinship, less any that the pair encloses clearly less often. */
  private List<Candidate> best(List<Candidate> found) {
    Candidate first = found.get(0);
    List<Candidate> kin =
        found.stream()
            .filter(one -> one.kinship().equals(first.kinship()) || rivals(one, first))
            .toList();
    if (!first.isOfPair()) {
      return kin;
    }
    int rows = candidates.sample(first.clue()).size();
    int most = kin.stream().mapToInt(Candidate::inside).max().orElseThrow();
    int slack = Math.max(rows - most, rows / 50);
    return kin.stream().filter(one -> one.inside() >= most - slack).toList();
  }

  /** A word such as "rate" does not outweigh lying nearer the middle, or just before a margin. */
  private boolean rivals(Candidate other, Candidate first) {
    if (first.kinship().degree() != Degree.MEASURE
        || first.clue().kind() == Kind.STANDARD_ERROR
        || header.get(first.column()).has(Vocabulary.ESTIMATE)) {
      return false;
    }
    return other.isOfPair()
        ? candidates.offCentre(other) <= candidates.offCentre(first)
        : other.column() == other.clue().first() - 1;
  }

  /** Whether there is one reading, and the names bear it out. If not, that may be worth telling. */
  private boolean isSettled(List<Candidate> best) {
    Candidate first = best.get(0);
    if (verdict(first) == Verdict.BOUNDS
        && best.stream().skip(1).allMatch(one -> isCopy(one, first))) {
      return true;
    }
    List<Candidate> worthTelling =
        best.stream().filter(one -> verdict(one) != Verdict.NO_BOUNDS).toList();
    if (worthTelling.isEmpty() || folded.contains(first.clue().lower())) {
      return false;
    }
    if (best.stream().anyMatch(one -> verdict(one) == Verdict.BOUNDS)) {
      doubt(Cause.SEVERAL, best);
    } else {
      doubt(Cause.WEAK_NAMES, worthTelling);
    }
    return false;
  }

  /** Some publishers give an estimate twice, as Data_Value and Data_Value_Alt. Both are paired. */
  private boolean isCopy(Candidate other, Candidate first) {
    return first.isOfPair()
        && header.get(other.column()).joined().contains(header.get(first.column()).joined())
        && candidates
            .sample(first.clue())
            .areAlike(candidates.numbers(first.column()), candidates.numbers(other.column()));
  }

  private Verdict verdict(Candidate one) {
    Clue clue = one.clue();
    if (!one.isOfPair()) {
      // "Relative margin of error of rent" is related to "rent", and is not its margin.
      return one.isNamed() || clue.isBare() ? Verdict.BOUNDS : Verdict.PERHAPS;
    }
    Verdict verdict = Verdict.of(clue, header.get(one.column()), one.kinship(), header);
    PairSample sample = candidates.sample(clue);
    if (clue.force() != Force.STATED && sample.isTiling()) {
      return Verdict.NO_BOUNDS;
    }
    return verdict == Verdict.BOUNDS && sample.isConstant() ? Verdict.PERHAPS : verdict;
  }

  /** Chooses among the clues that claim one estimate. A pair that is mostly empty is no rival. */
  private void settle(List<Candidate> rivals) {
    boolean anyNamed = rivals.stream().anyMatch(Candidate::isNamed);
    List<Candidate> left = new ArrayList<>(rivals);
    left.removeIf(one -> anyNamed && !one.isNamed());
    int most = left.stream().mapToInt(Candidate::inside).max().orElseThrow();
    left.removeIf(one -> one.isOfPair() && 2 * one.inside() < most);
    List<Candidate> pairs = left.stream().filter(Candidate::isOfPair).toList();
    if (pairs.size() == 1) {
      PairSample pair = candidates.sample(pairs.get(0).clue());
      left.removeIf(
          one -> !one.isOfPair() && pair.agreesWith(candidates.numbers(one.clue().lower())));
    }
    if (left.size() == 1) {
      pairings.add(left.get(0).pairing());
    } else {
      doubt(Cause.SEVERAL, left);
    }
  }

  private void doubt(Cause cause, List<Candidate> readings) {
    doubts.add(new Unsettled(cause, readings.stream().map(Candidate::pairing).toList()));
  }
}
