package org.audb.core.internal.window.function;

import java.util.List;
import java.util.function.Supplier;
import org.audb.core.internal.heap.OrderStatistics;
import org.audb.core.internal.heap.SortedLongs;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortedRows;

/** Some members of a line, in the order of their keys. */
interface MemberBag {
  /** Up to this many keys are kept in an array. */
  int SMALL = 256;

  /** Adds a member that is absent, or removes one that is there. */
  void change(int member, boolean add);

  int size();

  /** The key that has {@code place} others below it. */
  long at(int place);

  /** Makes bags that never hold more than that many members. */
  static Supplier<MemberBag> over(long[] keys, int most, Budget budget) {
    if (most <= SMALL) {
      return () -> new InArray(keys, new SortedLongs());
    }
    int[] order = SortedRows.of(List.of(keys), keys.length, budget).order();
    int[] slotOf = new int[keys.length];
    for (int slot = 0; slot < order.length; slot++) {
      slotOf[order[slot]] = slot;
    }
    long[] keyOf = Gather.codes(keys, order);
    return () -> new InTree(slotOf, keyOf, new OrderStatistics(keys.length, new long[0][]));
  }

  /** A sorted array of the keys themselves. */
  record InArray(long[] keys, SortedLongs sorted) implements MemberBag {
    @Override
    public void change(int member, boolean add) {
      if (add) {
        sorted.add(keys[member]);
      } else {
        sorted.remove(keys[member]);
      }
    }

    @Override
    public int size() {
      return sorted.size();
    }

    @Override
    public long at(int place) {
      return sorted.at(place);
    }
  }

  /** A set of slots in the order of all the line's keys. */
  record InTree(int[] slotOf, long[] keyOf, OrderStatistics slots) implements MemberBag {
    @Override
    public void change(int member, boolean add) {
      slots.toggle(slotOf[member]);
    }

    @Override
    public int size() {
      return slots.size();
    }

    @Override
    public long at(int place) {
      return keyOf[slots.select(place)];
    }
  }
}
