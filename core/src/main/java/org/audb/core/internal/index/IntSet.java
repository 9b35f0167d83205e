package org.audb.core.internal.index;

/** A set of small numbers that adds, removes and lists in constant time each, in no fixed order. */
public final class IntSet {
  private final IntList members = new IntList();
  private final int[] placeOf;

  /** For the numbers from 0 up to, but not including, the limit. */
  public IntSet(int limit) {
    placeOf = new int[limit];
  }

  public int size() {
    return members.size();
  }

  public int get(int place) {
    return members.get(place);
  }

  /** The number must be absent. */
  public void add(int number) {
    placeOf[number] = members.size();
    members.add(number);
  }

  /** The number must be there. */
  public void remove(int number) {
    int last = members.removeLast();
    if (last != number) {
      members.set(placeOf[number], last);
      placeOf[last] = placeOf[number];
    }
  }

  public void clear() {
    members.clear();
  }
}
