package org.audb.core.internal.find;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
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
    finder.takeReordered();
    boolean census = finder.phrases.stream().anyMatch(name -> name.has(Vocabulary.CENSUS_KEY));
    for (int column = 0; column < names.size(); column++) {
      finder.takeSingle(column, Kind.MARGIN, Vocabulary.MARGIN);
      finder.takeSingle(column, Kind.STANDARD_ERROR, Vocabulary.STANDARD_ERROR);
      finder.takeCensusMargin(column, census);
    }
    finder.clues.sort(Comparator.comparingInt(Clue::first));
    return finder.withRepeats();
  }

  private void takeMirrored(Opposites words) {
    for (int lower = 0; lower < used.length; lower++) {
      String name = phrases.get(lower).joined();
      for (int at = name.indexOf(words.lower());
          at >= 0 && !used[lower];
          at = name.indexOf(words.lower(), at + 1)) {
        int end = at + words.lower().length();
        for (String word : words.uppers()) {
          Integer upper = columnOfName.get(name.substring(0, at) + word + name.substring(end));
          if (upper != null && !splitsNumber(phrases.get(lower), at, end)) {
            takePair(lower, upper, phrases.get(lower).cut(at, end), words.force());
          }
        }
      }
    }
  }

  /** The 25 of 2025 is no percentile. */
  private static boolean splitsNumber(Phrase name, int from, int to) {
    int start = 0;
    for (String word : name.words()) {
      int end = start + word.length();
      if (Character.isDigit(word.charAt(0))
          && ((start < from && from < end) || (start < to && to < end))) {
        return true;
      }
      start = end;
    }
    return false;
  }

  /** Names such as "Lower CI" and "95% CI upper limit" differ in more than the opposites. */
  private void takeReordered() {
    for (Opposites words : Vocabulary.OPPOSITES) {
      if (words.force() == Force.LETTER || words.force() == Force.IDLE) {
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
            takePair(lower, column, less(lower, words.lower()), words.force());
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

  private void takePair(int lower, int upper, Phrase stem, Force force) {
    boolean stated = stem.has(Vocabulary.CONFIDENCE);
    if (!used[lower] && !used[upper] && lower != upper && (stated || force != Force.IDLE)) {
      // "Lower 99.8" leaves the 8 of its level.
      Phrase rest = Phrase.of(stem.spaced().replaceAll("\\b99 [789]\\b", "99"));
      take(new Clue(Kind.PAIR, lower, upper, rest, stated ? Force.STATED : force, false));
    }
  }

  private void takeSingle(int column, Kind kind, Pattern word) {
    Matcher found = word.matcher(phrases.get(column).spaced());
    if (!used[column] && found.find()) {
      take(new Clue(kind, column, column, Phrase.of(found.replaceFirst(" ")), Force.STATED, false));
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
        take(new Clue(Kind.CENSUS_MARGIN, column, column, estimate, Force.STATED, false));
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
    return new Clue(clue.kind(), clue.lower(), clue.upper(), first.stem(), first.force(), true);
  }
}
