package org.audb.core.internal.find;

import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.find.Vocabulary.Opposites;

/** A word to put in place of some letters of a name, counted in its joined words. */
record Swap(int from, int to, String word) {
  /** Each way to turn the name of a lower end into that of its upper end. */
  static List<Swap> all(Phrase name, Opposites words) {
    List<Swap> swaps = new ArrayList<>();
    String joined = name.joined();
    for (int at = joined.indexOf(words.lower());
        at >= 0;
        at = joined.indexOf(words.lower(), at + 1)) {
      int end = at + words.lower().length();
      for (String upper : splitsWrongly(name, at, end) ? List.<String>of() : words.uppers()) {
        swaps.add(new Swap(at, end, upper));
      }
    }
    return swaps;
  }

  String applyTo(String joined) {
    return joined.substring(0, from) + word + joined.substring(to);
  }

  Phrase cutFrom(Phrase name) {
    return name.cut(from, to);
  }

  /** The 25 of 2025 is no percentile, and "lowest" is no low estimate. */
  private static boolean splitsWrongly(Phrase name, int from, int to) {
    int start = 0;
    for (String word : name.words()) {
      int end = start + word.length();
      if ((Character.isDigit(word.charAt(0)) || word.equals("lowest"))
          && ((start < from && from < end) || (start < to && to < end))) {
        return true;
      }
      start = end;
    }
    return false;
  }
}
