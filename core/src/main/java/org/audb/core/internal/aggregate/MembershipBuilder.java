package org.audb.core.internal.aggregate;

import java.util.Arrays;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.overlap.BoxTree;
import org.audb.core.internal.runtime.Budget;

/**
 * Puts rows with uncertain keys into the groups they can join. A row that can join all groups under
 * a node of a tree goes into one bucket for that node, so a wide key costs little more than a
 * narrow one.
 */
final class MembershipBuilder {
  /** The entries that one tree may take: so many for each row, and at least the second number. */
  private static final int ENTRIES_PER_ROW = 24;

  private static final int MIN_ENTRIES = 1 << 23;

  private static final int PROBES_BETWEEN_CHECKS = 1 << 8;

  /** An entry's two ints are held twice while they are copied, and the lists leave room to grow. */
  private static final int ARRAYS_PER_ENTRY = 4;

  private final int groups;
  private final Budget budget;
  private final IntList rows = new IntList();
  private final IntList buckets = new IntList();
  private final int[] parentOfGroup;
  private final IntList parentOfShared = new IntList();

  MembershipBuilder(int groups, Budget budget) {
    this.groups = groups;
    this.budget = budget;
    this.parentOfGroup = new int[groups];
    Arrays.fill(parentOfGroup, Membership.NONE);
  }

  /**
   * Adds each of the rows to the groups it overlaps, in a tree of the groups from the first on. The
   * tree's probes are those rows, in the same order.
   */
  void add(int[] members, BoxTree tree, int firstGroup) {
    IntList parts = new IntList();
    int[] ends = new int[members.length];
    long allowed = Math.max(MIN_ENTRIES, (long) ENTRIES_PER_ROW * members.length);
    if (!cover(members, tree, Integer.MAX_VALUE, allowed, parts, ends)) {
      // Very many ranges cross each other. Whole nodes at their edges bring in a few optional
      // members too many, which is sound and keeps the cost linear.
      cover(members, tree, (int) (allowed / members.length / 4), Long.MAX_VALUE, parts, ends);
    }
    budget.admit("Grouping by uncertain keys", (long) rows.size() + parts.size(), 3);
    for (int member = 0; member < members.length; member++) {
      for (int part = member == 0 ? 0 : ends[member - 1]; part < ends[member]; part++) {
        rows.add(members[member]);
      }
    }
    addBuckets(tree, parts, firstGroup);
  }

  /**
   * Adds each probe of a tree of all groups twice: as its own row to the groups that it overlaps in
   * all dimensions, and as that many rows later to those that it overlaps only in the first few.
   */
  void addMatches(int probes, BoxTree tree, int firstDimensions) {
    IntList parts = new IntList();
    IntList loose = new IntList();
    for (int probe = 0; probe < probes; probe++) {
      if (probe % PROBES_BETWEEN_CHECKS == 0) {
        budget.admit("Aggregating over a join", parts.size(), ARRAYS_PER_ENTRY);
      }
      loose.clear();
      tree.cover(probe, firstDimensions, parts, loose);
      while (rows.size() < parts.size()) {
        rows.add(probe);
      }
      for (int index = 0; index < loose.size(); index++) {
        parts.add(loose.get(index));
        rows.add(probes + probe);
      }
    }
    addBuckets(tree, parts, 0);
  }

  Membership build(int[] home) {
    int[] parent = Arrays.copyOf(parentOfGroup, groups + parentOfShared.size());
    System.arraycopy(parentOfShared.toArray(), 0, parent, groups, parentOfShared.size());
    return new Membership(groups, home, rows.toArray(), buckets.toArray(), parent);
  }

  private boolean cover(
      int[] members, BoxTree tree, int maxCut, long allowed, IntList parts, int[] ends) {
    parts.clear();
    for (int member = 0; member < members.length && parts.size() <= allowed; member++) {
      budget.poll(member);
      if (member > 0 && tree.isSameProbe(member, member - 1)) {
        for (int part = member == 1 ? 0 : ends[member - 2]; part < ends[member - 1]; part++) {
          parts.add(parts.get(part));
        }
      } else {
        tree.cover(member, maxCut, parts);
      }
      ends[member] = parts.size();
    }
    return parts.size() <= allowed;
  }

  private void addBuckets(BoxTree tree, IntList parts, int firstGroup) {
    int[] bucketOfNode = makeBuckets(tree, parts);
    tree.forEachLeaf((group, leaf) -> parentOfGroup[firstGroup + group] = bucketOfNode[leaf]);
    for (int index = 0; index < parts.size(); index++) {
      int part = parts.get(index);
      buckets.add(part < 0 ? bucketOfNode[~part] : firstGroup + part);
    }
  }

  /** For each node, its new bucket, or if no row needs one, that of its nearest ancestor. */
  private int[] makeBuckets(BoxTree tree, IntList parts) {
    boolean[] used = new boolean[tree.nodeCount()];
    for (int index = 0; index < parts.size(); index++) {
      if (parts.get(index) < 0) {
        used[~parts.get(index)] = true;
      }
    }
    int[] bucketOfNode = new int[used.length];
    bucketOfNode[0] = Membership.NONE;
    for (int node = 1; node < used.length; node++) {
      bucketOfNode[node] = used[node] ? groups + parentOfShared.size() : bucketOfNode[node / 2];
      if (used[node]) {
        parentOfShared.add(bucketOfNode[node / 2]);
      }
    }
    return bucketOfNode;
  }
}
