package org.audb.core.internal.index;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.audb.core.internal.runtime.Parallel;

/** A growing list of row numbers, without boxing. */
public final class IntList {
  private int[] values = new int[16];
  private int size;

  public void add(int value) {
    reserve(1);
    values[size++] = value;
  }

  /** Appends the elements from one index up to, but not including, another. */
  public void addAll(int[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, values, size, to - from);
    size += to - from;
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public int size() {
    return size;
  }

  public int removeLast() {
    return values[--size];
  }

  public void clear() {
    size = 0;
  }

  /** Puts the elements in ascending order and keeps one of each. */
  public void sortDistinct() {
    if (size < 2) {
      return;
    }
    Arrays.sort(values, 0, size);
    int kept = 1;
    for (int index = 1; index < size; index++) {
      if (values[index] != values[kept - 1]) {
        values[kept++] = values[index];
      }
    }
    size = kept;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  /** The numbers from 0 up to, but not including, {@code size} that pass the test, ascending. */
  public static int[] where(int size, IntPredicate test) {
    IntList passed = new IntList();
    for (int number = 0; number < size; number++) {
      if (test.test(number)) {
        passed.add(number);
      }
    }
    return passed.toArray();
  }

  /** The same on all cores, for a test that threads may share. */
  public static int[] whereInParallel(int size, IntPredicate test) {
    int[][] parts = new int[Parallel.parts(size)][];
    Parallel.forEach(
        parts.length,
        size,
        part -> {
          IntList passed = new IntList();
          int to = Parallel.start(part + 1, parts.length, size);
          for (int number = Parallel.start(part, parts.length, size); number < to; number++) {
            if (test.test(number)) {
              passed.add(number);
            }
          }
          parts[part] = passed.toArray();
        });
    return Ints.concat(parts);
  }

  private void reserve(int more) {
    if (size + more > values.length) {
      values = Arrays.copyOf(values, Math.max(size + more, size + size / 2));
    }
  }
}
