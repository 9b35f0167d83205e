package org.audb.core.internal.aggregate;

import org.audb.core.internal.index.IntList;

/**
 * Lists the members of one group after another, for a rule that cannot be put together from the
 * results of shared buckets. Its cost is the number of pairs of a group and a possible member.
 */
final class GroupRows {
  private final int[] parent;
  private final int[] starts;
  private final int[] rows;

  GroupRows(Members members) {
    Membership membership = members.membership();
    Members.Entries entries = members.entries(members.most());
    parent = membership.parent();
    starts = new int[membership.buckets() + 1];
    for (long bucket : entries.buckets()) {
      starts[(int) bucket + 1]++;
    }
    for (int bucket = 0; bucket < membership.buckets(); bucket++) {
      starts[bucket + 1] += starts[bucket];
    }
    int[] next = starts.clone();
    rows = new int[entries.rows().length];
    for (int entry = 0; entry < rows.length; entry++) {
      rows[next[(int) entries.buckets()[entry]]++] = entries.rows()[entry];
    }
  }

  /** The rows that can give the group a value. */
  int[] of(int group) {
    IntList found = new IntList();
    for (int bucket = group; bucket != Membership.NONE; bucket = parent[bucket]) {
      found.addAll(rows, starts[bucket], starts[bucket + 1]);
    }
    return found.toArray();
  }
}
