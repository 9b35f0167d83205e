package org.audb.core.internal.text;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Ranks many texts as {@link String#compareTo} does, a few characters at a time. Those characters
 * and the text's number share one {@code long}, since following references to texts in sorted order
 * is what makes a plain sort slow.
 */
public final class TextSort {
  private static final int SMALL = 12;
  private static final int ASCII = 128;

  /** Texts that agree in their first {@code depth} characters. */
  private record Run(int from, int to, int depth) {}

  private final String[] texts;
  private final long[] keys;

  /** Whether the text at a place equals the one before it. */
  private final boolean[] repeats;

  /** Each character's place, from 1, among those that occur. Few characters need few bits. */
  private final int[] letters;

  private final int letterBits;
  private final int indexBits;
  private final long indexMask;
  private final Deque<Run> runs = new ArrayDeque<>();

  private TextSort(String[] texts) {
    this.texts = texts;
    this.keys = new long[texts.length];
    this.repeats = new boolean[texts.length];
    this.indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(texts.length);
    this.indexMask = (1L << indexBits) - 1;
    Arrays.setAll(keys, index -> index);
    int prefix = commonPrefix(texts);
    int[] used = new int[ASCII];
    for (String text : texts) {
      for (int at = prefix; at < text.length(); at++) {
        char c = text.charAt(at);
        used = c < used.length ? used : Arrays.copyOf(used, 2 * Integer.highestOneBit(c));
        used[c] = 1;
      }
    }
    int count = 0;
    for (int c = 0; c < used.length; c++) {
      count += used[c];
      used[c] = count;
    }
    this.letters = used;
    this.letterBits = Integer.SIZE - Integer.numberOfLeadingZeros(count | 1);
    runs.push(new Run(0, texts.length, prefix));
  }

  /** For each text, how many distinct texts are smaller. */
  public static int[] ranks(String[] texts) {
    TextSort sort = new TextSort(texts);
    while (!sort.runs.isEmpty()) {
      sort.sort(sort.runs.pop());
    }
    int[] ranks = new int[texts.length];
    int rank = -1;
    for (int place = 0; place < ranks.length; place++) {
      rank += sort.repeats[place] ? 0 : 1;
      ranks[sort.indexAt(place)] = rank;
    }
    return ranks;
  }

  private static int commonPrefix(String[] texts) {
    int length = texts.length == 0 ? 0 : texts[0].length();
    for (int index = 1; index < texts.length && length > 0; index++) {
      int limit = Math.min(length, texts[index].length());
      length = 0;
      while (length < limit && texts[index].charAt(length) == texts[0].charAt(length)) {
        length++;
      }
    }
    return length;
  }

  private int indexAt(int place) {
    return (int) (keys[place] & indexMask);
  }

  private void sort(Run run) {
    if (run.to - run.from <= SMALL) {
      insertionSort(run.from, run.to);
      return;
    }
    int depth = run.depth + (Long.SIZE - 1 - indexBits) / letterBits;
    for (int place = run.from; place < run.to; place++) {
      String text = texts[indexAt(place)];
      long key = 0;
      for (int at = run.depth; at < depth; at++) {
        key = key << letterBits | (at < text.length() ? letters[text.charAt(at)] : 0);
      }
      keys[place] = key << indexBits | indexAt(place);
    }
    Arrays.parallelSort(keys, run.from, run.to);
    int start = run.from;
    for (int place = start + 1; place <= run.to; place++) {
      if (place == run.to || (keys[place] ^ keys[start]) > indexMask) {
        boolean ended = ((keys[start] >> indexBits) & ((1L << letterBits) - 1)) == 0;
        if (ended) {
          Arrays.fill(repeats, start + 1, place, true);
        } else if (place - start > 1) {
          runs.push(new Run(start, place, depth));
        }
        start = place;
      }
    }
  }

  private void insertionSort(int from, int to) {
    for (int next = from + 1; next < to; next++) {
      long key = keys[next];
      String text = texts[indexAt(next)];
      int place = next;
      for (; place > from && texts[indexAt(place - 1)].compareTo(text) > 0; place--) {
        keys[place] = keys[place - 1];
      }
      keys[place] = key;
    }
    for (int place = from + 1; place < to; place++) {
      repeats[place] = texts[indexAt(place)].equals(texts[indexAt(place - 1)]);
    }
  }
}
