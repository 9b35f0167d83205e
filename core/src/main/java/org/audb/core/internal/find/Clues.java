package org.audb.core.internal.find;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.find.Clue.Kind;
import org.audb.core.internal.find.Vocabulary.Force;
import org.audb.core.internal.find.Vocabulary.Opposites;

/**
 * What the names alone say. Two names are a pair if they are the same but for opposite words, as
 * {@code lowerwhisker} and {@code upperwhisker} are, wherever in the name those stand.
 */
final class Clues {
  /** What readers add to a name that a header repeats. */
  private static final Pattern REPEAT = Pattern.compile("(.+?)[._]+\\d{1,3}");

  /** B19013_001M, DP03_0062PM and B01001m1. */
  private static final Pattern CENSUS_CODE = Pattern.compile("([a-z]{1,2}\\d.*\\dp?)m(\\d*)");

  /** M_TOTPOP and MP_POV. */
  private static final Pattern CENSUS_PREFIX = Pattern.compile("()m(p? .+)");

  private static final Pattern CENSUS_SUFFIX = Pattern.compile("(..+)m()");

  private final List<String> names;
  private final List<Phrase> phrases;
  private final Map<String, Integer> columnOfName = new HashMap<>();
  private final boolean[] used;
  private final List<Clue> clues = new ArrayList<>();

  private Clues(List<String> names, IntPredicate isFree) {
    this.names = names;
    this.phrases = names.stream().map(Phrase::of).toList();
    this.used = new boolean[names.size()];
    for (int column = 0; column < used.length; column++) {
      used[column] = !isFree.test(column);
      columnOfName.putIfAbsent(phrases.get(column).joined(), column);
    }
  }

  /** The clues among the free columns, from left to right. */
  static List<Clue> in(List<String> names, IntPredicate isFree) {
    Clues finder = new Clues(names, isFree);
    Vocabulary.OPPOSITES.forEach(finder::takeMirrored);
    Vocabulary.OPPOSITES.forEach(finder::takeMirroredTwice);
    finder.takeReordered();
    boolean census = finder.phrases.stream().anyMatch(name -> name.has(Vocabulary.CENSUS_KEY));
    for (int column = 0; column < names.size(); column++) {
      finder.takeSingle(column, Kind.MARGIN, Vocabulary.MARGIN, Force.STATED);
      finder.takeSingle(column, Kind.STANDARD_ERROR, Vocabulary.STANDARD_ERROR, Force.STATED);
      finder.takeSingle(column, Kind.MARGIN, Vocabulary.SOME_ERROR, Force.IDLE);
      finder.takeCensusMargin(column, census);
    }
    finder.clues.sort(Comparator.comparingInt(Clue::first));
    return finder.withRepeats();
  }

  private void takeMirrored(Opposites words) {
    for (int lower = 0; lower < used.length; lower++) {
      Phrase name = phrases.get(lower);
      for (Swap swap : used[lower] ? List.<Swap>of() : Swap.all(name, words)) {
        Integer upper = columnOfName.get(swap.applyTo(name.joined()));
        if (upper != null && !isOfSeries(name, swap)) {
          takePair(lower, upper, swap.cutFrom(name), words);
        }
      }
    }
  }

  /** "Lower limit (2.5%)" and "Upper limit (97.5%)" say twice which end they are. */
  private void takeMirroredTwice(Opposites words) {
    for (int lower = 0; words.isTelling() && lower < used.length; lower++) {
      Phrase name = phrases.get(lower);
      for (Swap first : used[lower] ? List.<Swap>of() : Swap.all(name, words)) {
        for (Opposites again : Vocabulary.OPPOSITES) {
          for (Swap second :
              again.force() == Force.LETTER ? List.<Swap>of() : Swap.all(name, again)) {
            Swap early = first.from() < second.from() ? first : second;
            Swap late = first.from() < second.from() ? second : first;
            Integer upper =
                early.to() > late.from()
                    ? null
                    : columnOfName.get(early.applyTo(late.applyTo(name.joined())));
            if (upper != null) {
              takePair(lower, upper, early.cutFrom(late.cutFrom(name)), words);
            }
          }
        }
      }
    }
  }

  /** Whether a third name shows that the two are a day's prices, or just two of many numbers. */
  private boolean isOfSeries(Phrase name, Swap swap) {
    String word = name.joined().substring(swap.from(), swap.to());
    List<String> others = word.equals("low") ? List.of("open", "close") : List.of();
    if (Character.isDigit(word.charAt(0)) && name.words().contains(word)) {
      String next =
          String.format(Locale.ROOT, "%0" + word.length() + "d", Integer.parseInt(word) + 1);
      others = word.equals("25") ? List.of(next, "75") : List.of(next);
    }
    return others.stream()
        .map(other -> new Swap(swap.from(), swap.to(), other).applyTo(name.joined()))
        .anyMatch(columnOfName::containsKey);
  }

  /** Names such as "Lower CI" and "95% CI upper limit" differ in more than the opposites. */
  private void takeReordered() {
    for (Opposites words : Vocabulary.OPPOSITES) {
      if (!words.isTelling()) {
        continue;
      }
      Map<List<String>, Integer> lowers = new HashMap<>();
      for (int column = 0; column < used.length; column++) {
        if (!used[column] && phrases.get(column).words().contains(words.lower())) {
          lowers.putIfAbsent(bag(less(column, words.lower())), column);
        }
      }
      for (int column = 0; !lowers.isEmpty() && column < used.length; column++) {
        for (String word : words.uppers()) {
          boolean has = phrases.get(column).words().contains(word);
          Integer lower = has ? lowers.get(bag(less(column, word))) : null;
          if (lower != null && haveOneLevel(lower, column)) {
            takePair(lower, column, less(lower, words.lower()), words);
          }
        }
      }
    }
  }

  private boolean haveOneLevel(int one, int other) {
    String first = phrases.get(one).joined().replaceAll("\\D", "");
    String second = phrases.get(other).joined().replaceAll("\\D", "");
    return first.isEmpty() || second.isEmpty() || first.equals(second);
  }

  private Phrase less(int column, String word) {
    List<String> words = new ArrayList<>(phrases.get(column).words());
    words.remove(word);
    return new Phrase(words);
  }

  private static List<String> bag(Phrase stem) {
    return stem.without(Vocabulary.FILLER).words().stream().sorted().toList();
  }

  private void takePair(int lower, int upper, Phrase stem, Opposites words) {
    Force force = words.force();
    boolean stated = stem.has(Vocabulary.CONFIDENCE);
    boolean worthTelling =
        force != Force.IDLE
            || stem.has(Vocabulary.ESTIMATE)
            || (words.isNumber() && stem.has(Vocabulary.QUANTILE));
    if (!used[lower] && !used[upper] && lower != upper && (stated || worthTelling)) {
      // "Lower 99.8" leaves the 8 of its level.
      Phrase rest = Phrase.of(stem.spaced().replaceAll("\\b99 [789]\\b", "99"));
      take(Clue.of(Kind.PAIR, lower, upper, rest, stated ? Force.STATED : force, false));
    }
  }

  private void takeSingle(int column, Kind kind, Pattern word, Force force) {
    Matcher found = word.matcher(phrases.get(column).spaced());
    if (!used[column] && found.find()) {
      take(Clue.of(kind, column, column, Phrase.of(found.replaceFirst(" ")), force, false));
    }
  }

  /** Without a table number, only a place's key tells the M of a margin from that of "math". */
  private void takeCensusMargin(int column, boolean census) {
    Phrase name = phrases.get(column);
    Matcher form = CENSUS_CODE.matcher(name.joined());
    if (!form.matches() && census) {
      form = CENSUS_PREFIX.matcher(name.spaced());
      form = form.matches() ? form : CENSUS_SUFFIX.matcher(name.joined());
    }
    if (!used[column] && form.matches()) {
      Phrase estimate = Phrase.of(form.group(1) + "e" + form.group(2));
      if (columnOfName.containsKey(estimate.joined())) {
        take(Clue.of(Kind.CENSUS_MARGIN, column, column, estimate, Force.STATED, false));
      }
    }
  }

  private void take(Clue clue) {
    used[clue.lower()] = true;
    used[clue.upper()] = true;
    clues.add(clue);
  }

  /** Gives "lci_2" the stem of "lci", and marks both. */
  private List<Clue> withRepeats() {
    Map<String, Integer> placeOfName = new HashMap<>();
    for (int place = 0; place < clues.size(); place++) {
      Clue clue = clues.get(place);
      Matcher repeat = REPEAT.matcher(names.get(clue.lower()));
      Integer earlier = repeat.matches() ? placeOfName.get(repeat.group(1)) : null;
      placeOfName.put(names.get(clue.lower()), place);
      if (earlier != null && clues.get(earlier).isBare()) {
        Clue first = clues.get(earlier);
        clues.set(earlier, repeated(first, first));
        clues.set(place, repeated(clue, first));
      }
    }
    return clues;
  }

  private static Clue repeated(Clue clue, Clue first) {
    return Clue.of(clue.kind(), clue.lower(), clue.upper(), first.stem(), first.force(), true);
  }
}
