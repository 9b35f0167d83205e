package org.audb.core.internal.heap;

import java.util.Arrays;
import org.audb.core.internal.value.Codes;

/** A bag of longs in one ascending array. For a few hundred, that beats any tree. */
public final class SortedLongs {
  private long[] keys = new long[16];
  private int size;

  public int size() {
    return size;
  }

  /** The key that has {@code place} others below it. */
  public long at(int place) {
    return keys[place];
  }

  public void clear() {
    size = 0;
  }

  public void copy(SortedLongs other) {
    keys = keys.length < other.size ? new long[other.keys.length] : keys;
    size = other.size;
    System.arraycopy(other.keys, 0, keys, 0, size);
  }

  /** Returns the place that the key took. */
  public int add(long key) {
    keys = size < keys.length ? keys : Arrays.copyOf(keys, 2 * size);
    int place = countBelow(key);
    System.arraycopy(keys, place, keys, place + 1, size++ - place);
    keys[place] = key;
    return place;
  }

  /** Removes one copy of a key that is there, and returns the place that it had. */
  public int remove(long key) {
    int place = countBelow(key);
    System.arraycopy(keys, place + 1, keys, place, --size - place);
    return place;
  }

  /** The search takes the same steps whatever the key, so the processor need not guess. */
  private int countBelow(long key) {
    if (size == 0) {
      return 0;
    }
    int low = 0;
    for (int left = size; left > 1; left -= left >> 1) {
      low += Codes.oneIfBelow(keys[low + (left >> 1) - 1], key) * (left >> 1);
    }
    return low + Codes.oneIfBelow(keys[low], key);
  }
}
