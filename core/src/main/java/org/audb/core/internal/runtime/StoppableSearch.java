package org.audb.core.internal.runtime;

import java.util.stream.IntStream;

/**
 * Work on two texts that can take length times length steps, and so obeys {@link CurrentBudget}.
 */
public final class StoppableSearch {
  /** Up to this length of the text sought, a search is as good as linear. */
  private static final int SHORT = 64;

  private StoppableSearch() {}

  /** As {@link String#indexOf(String, int)}. */
  public static int indexOf(String text, String sought, int from) {
    if (sought.length() <= SHORT) {
      return text.indexOf(sought, from);
    }
    String head = sought.substring(0, SHORT);
    for (int at = text.indexOf(head, from); at >= 0; at = text.indexOf(head, at + 1)) {
      CurrentBudget.poll();
      if (text.startsWith(sought, at)) {
        return at;
      }
    }
    return -1;
  }

  /** As {@link String#lastIndexOf(String, int)}. */
  public static int lastIndexOf(String text, String sought, int from) {
    String head = sought.substring(0, Math.min(sought.length(), SHORT));
    for (int at = text.lastIndexOf(head, from); at >= 0; at = text.lastIndexOf(head, at - 1)) {
      if (text.startsWith(sought, at)) {
        return at;
      }
      CurrentBudget.poll();
    }
    return -1;
  }

  /** Replaces each occurrence of a text that is not empty. */
  public static String replace(String text, String sought, String replacement) {
    if (sought.length() <= SHORT) {
      return text.replace(sought, replacement);
    }
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (int at; (at = indexOf(text, sought, done)) >= 0; done = at + sought.length()) {
      result.append(text, done, at).append(replacement);
    }
    return result.append(text, done, text.length()).toString();
  }

  /** Where a character first occurs, as {@link String#indexOf(int)}. */
  public static int find(String text, int codePoint) {
    if (text.length() > SHORT) {
      CurrentBudget.poll();
    }
    return text.indexOf(codePoint);
  }

  /** The fewest insertions, deletions and changes of code points that turn one into the other. */
  public static int editDistance(String one, String other) {
    int[] target = other.codePoints().toArray();
    int[] costs = IntStream.rangeClosed(0, target.length).toArray();
    long steps = 0;
    for (int point : one.codePoints().toArray()) {
      int diagonal = costs[0]++;
      for (int column = 1; column < costs.length; column++) {
        CurrentBudget.poll(++steps);
        int change = diagonal + (point == target[column - 1] ? 0 : 1);
        diagonal = costs[column];
        costs[column] = Math.min(change, Math.min(costs[column], costs[column - 1]) + 1);
      }
    }
    return costs[target.length];
  }
}
