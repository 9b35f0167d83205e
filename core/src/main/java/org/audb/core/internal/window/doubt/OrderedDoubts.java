package org.audb.core.internal.window.doubt;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.audb.core.internal.heap.OrderStatistics;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.sort.SortedRows;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.member.FrameWalk;
import org.audb.core.internal.window.member.FrameWalk.Standing;

/** Keeps all doubtful members of the current frame in order, for frames of any kind and size. */
final class OrderedDoubts implements Doubtful {
  /** Is shown the doubtful members of a frame. */
  @FunctionalInterface
  interface Reader {
    void read(int target, Doubtful doubtful);
  }

  private final Frames frames;
  private final long[][] weights;
  private final long[] keyOfSlot;
  private final int[] slotOfMember;
  private final OrderStatistics slots;

  /** Callers ask about the same key for every frame. */
  private long lastKey = Long.MIN_VALUE;

  private int slotOfLastKey;

  /** They also ask about one place for each limb. It is -1 after a change. */
  private int lastPlace = -1;

  private int slotAtLastPlace;

  OrderedDoubts(Frames frames, Ranking ranking) {
    this.frames = frames;
    weights = ranking.weights();
    int size = ranking.keys().length;
    int[] order = SortedRows.of(List.of(ranking.keys()), size, frames.line().budget()).order();
    keyOfSlot = Gather.codes(ranking.keys(), order);
    slotOfMember = new int[size];
    for (int slot = 0; slot < size; slot++) {
      slotOfMember[order[slot]] = slot;
    }
    slots =
        new OrderStatistics(
            size,
            Arrays.stream(weights).map(limb -> Gather.codes(limb, order)).toArray(long[][]::new));
  }

  void visit(IntPredicate wanted, Reader reader) {
    new FrameWalk(frames.membership(), target -> false, this::change)
        .visit(wanted, target -> reader.read(target, this));
  }

  @Override
  public int countBelow(long key) {
    if (key != lastKey) {
      int low = 0;
      for (int high = keyOfSlot.length; low < high; ) {
        int slot = (low + high) >>> 1;
        high = keyOfSlot[slot] >= key ? slot : high;
        low = keyOfSlot[slot] >= key ? low : slot + 1;
      }
      lastKey = key;
      slotOfLastKey = low;
    }
    return slots.countBelow(slotOfLastKey);
  }

  @Override
  public long key(int place) {
    return keyOfSlot[slotAt(place)];
  }

  @Override
  public long sum(int count, int limb) {
    return slots.sumBelow(count < slots.size() ? slotAt(count) : keyOfSlot.length, limb);
  }

  private int slotAt(int place) {
    if (place != lastPlace) {
      lastPlace = place;
      slotAtLastPlace = slots.select(place);
    }
    return slotAtLastPlace;
  }

  private void change(int member, Standing from, Standing to) {
    if (from == Standing.DOUBTFUL || to == Standing.DOUBTFUL) {
      slots.toggle(slotOfMember[member], weights, member);
      lastPlace = -1;
    }
  }
}
