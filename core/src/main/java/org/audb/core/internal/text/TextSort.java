package org.audb.core.internal.text;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Sorts many texts as {@link String#compareTo} does, a few characters at a time. Those characters
 * and the text's number share one {@code long}, so the sort itself never follows a reference.
 */
public final class TextSort {
  private static final int SMALL = 12;

  private record Run(int from, int to, int depth) {}

  private final String[] texts;
  private final long[] keys;
  private final long indexMask;
  private final int indexBits;
  private final int charBits;
  private final Deque<Run> runs = new ArrayDeque<>();

  private TextSort(String[] texts) {
    this.texts = texts;
    this.keys = new long[texts.length];
    int highest = 0;
    for (int index = 0; index < texts.length; index++) {
      keys[index] = index;
      String text = texts[index];
      for (int at = 0; at < text.length(); at++) {
        highest |= text.charAt(at) + 1;
      }
    }
    this.charBits = Integer.SIZE - Integer.numberOfLeadingZeros(highest | 1);
    this.indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(texts.length);
    this.indexMask = (1L << indexBits) - 1;
  }

  /** The numbers of the texts, in ascending order of text. */
  public static int[] order(String[] texts) {
    TextSort sort = new TextSort(texts);
    sort.sort(new Run(0, texts.length, 0));
    while (!sort.runs.isEmpty()) {
      sort.sort(sort.runs.pop());
    }
    int[] order = new int[texts.length];
    Arrays.setAll(order, sort::indexAt);
    return order;
  }

  private int indexAt(int place) {
    return (int) (keys[place] & indexMask);
  }

  /** Sorts texts that agree in their first {@code depth} characters. */
  private void sort(Run run) {
    if (run.to - run.from <= SMALL) {
      insertionSort(run.from, run.to);
      return;
    }
    int depth = run.depth + (Long.SIZE - 1 - indexBits) / charBits;
    for (int place = run.from; place < run.to; place++) {
      String text = texts[indexAt(place)];
      long key = 0;
      for (int at = run.depth; at < depth; at++) {
        key = key << charBits | (at < text.length() ? text.charAt(at) + 1 : 0);
      }
      keys[place] = key << indexBits | indexAt(place);
    }
    Arrays.parallelSort(keys, run.from, run.to);
    int start = run.from;
    for (int place = start + 1; place <= run.to; place++) {
      if (place == run.to || (keys[place] ^ keys[start]) > indexMask) {
        if (place - start > 1 && texts[indexAt(start)].length() >= depth) {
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
  }
}
