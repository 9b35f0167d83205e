package org.audb.core.internal.heap;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * The structure of the paper's section "Connected Heaps": one set of items in several binary
 * min-heaps, each with an order of its own. Back pointers tie an item's places together, so
 * removing it from one heap removes it from all in O(log n).
 *
 * <p>The best few items are read by walking down from place 0: no key is below its parent's, and
 * the children of a place are {@link #firstChild} and the place after that.
 */
public final class ConnectedHeap {
  private static final int INITIAL_CAPACITY = 16;

  private final Order[] orders;

  /** The item in each slot. An item keeps its slot for as long as it is in the heap. */
  private int[] items = new int[INITIAL_CAPACITY];

  /** The slots that were given back, from index {@link #size} up to {@link #slotsMade}. */
  private int[] freeSlots = new int[INITIAL_CAPACITY];

  private int slotsMade;
  private int size;

  /** Takes, for each order, the function that gives an item's key. */
  public ConnectedHeap(List<IntToLongFunction> keys) {
    orders = keys.stream().map(Order::new).toArray(Order[]::new);
  }

  public static int firstChild(int place) {
    return 2 * place + 1;
  }

  public int size() {
    return size;
  }

  public int itemAt(int order, int place) {
    return items[orders[order].slots[place]];
  }

  public long keyAt(int order, int place) {
    return orders[order].keys[place];
  }

  public void add(int item) {
    if (size == items.length) {
      grow();
    }
    int slot = size < slotsMade ? freeSlots[size] : slotsMade++;
    items[slot] = item;
    for (Order order : orders) {
      order.siftUp(size, order.keyOf.applyAsLong(item), slot);
    }
    size++;
  }

  /** Removes the item at a place of one order from every order, and returns it. */
  public int removeAt(int order, int place) {
    if (place < 0 || place >= size) {
      throw new IndexOutOfBoundsException("No place " + place + " in a heap of " + size);
    }
    int slot = orders[order].slots[place];
    size--;
    for (Order each : orders) {
      each.remove(slot, size);
    }
    freeSlots[size] = slot;
    return items[slot];
  }

  private void grow() {
    int capacity = 2 * items.length;
    items = Arrays.copyOf(items, capacity);
    freeSlots = Arrays.copyOf(freeSlots, capacity);
    for (Order order : orders) {
      order.keys = Arrays.copyOf(order.keys, capacity);
      order.slots = Arrays.copyOf(order.slots, capacity);
      order.placeOfSlot = Arrays.copyOf(order.placeOfSlot, capacity);
    }
  }

  /** One of the heaps. Keys are stored beside their slots, so that sifting reads no item. */
  private static final class Order {
    private final IntToLongFunction keyOf;
    private long[] keys = new long[INITIAL_CAPACITY];
    private int[] slots = new int[INITIAL_CAPACITY];
    private int[] placeOfSlot = new int[INITIAL_CAPACITY];

    Order(IntToLongFunction keyOf) {
      this.keyOf = keyOf;
    }

    /** Fills the slot's place with the entry at {@code last}, the new size. */
    void remove(int slot, int last) {
      int place = placeOfSlot[slot];
      if (place == last) {
        return;
      }
      long key = keys[last];
      for (int child = firstChild(place); child < last; child = firstChild(place)) {
        child += child + 1 < last && keys[child + 1] < keys[child] ? 1 : 0;
        if (keys[child] >= key) {
          break;
        }
        put(place, keys[child], slots[child]);
        place = child;
      }
      siftUp(place, key, slots[last]);
    }

    void siftUp(int from, long key, int slot) {
      int place = from;
      while (place > 0 && keys[(place - 1) >> 1] > key) {
        int parent = (place - 1) >> 1;
        put(place, keys[parent], slots[parent]);
        place = parent;
      }
      put(place, key, slot);
    }

    private void put(int place, long key, int slot) {
      keys[place] = key;
      slots[place] = slot;
      placeOfSlot[slot] = place;
    }
  }
}
