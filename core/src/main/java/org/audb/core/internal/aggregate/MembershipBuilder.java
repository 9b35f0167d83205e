package org.audb.core.internal.aggregate;

import java.util.Arrays;
import org.audb.core.internal.index.BoxTree;
import org.audb.core.internal.index.IntList;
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

  /** Adds each of the rows to the groups it overlaps, in a tree of the groups from the first on. */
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
    int[] bucketOfNode = makeBuckets(tree, parts);
    tree.forEachLeaf((group, leaf) -> parentOfGroup[firstGroup + group] = bucketOfNode[leaf]);
    int next = 0;
    for (int member = 0; member < members.length; member++) {
      for (; next < ends[member]; next++) {
        int part = parts.get(next);
        rows.add(members[member]);
        buckets.add(part < 0 ? bucketOfNode[~part] : firstGroup + part);
      }
    }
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
      tree.cover(members[member], maxCut, parts);
      ends[member] = parts.size();
    }
    return parts.size() <= allowed;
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
