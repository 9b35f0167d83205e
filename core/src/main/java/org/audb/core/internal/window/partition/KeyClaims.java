package org.audb.core.internal.window.partition;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortedRows;
import org.audb.core.internal.value.Codes;

/**
 * The key values that each member can take. The key's domain is cut into <em>slots</em>: slot
 * {@code 2i} is the i-th code at which some range starts or ends, and slot {@code 2i + 1} is the
 * gap after it. A claim is a run of slots. A member that may be NULL makes a claim for that too.
 *
 * @param members whose claim it is, ascending
 * @param sure whether the member has this very value in every world in which it exists
 * @param inhabited for each slot, whether there are values in it
 */
record KeyClaims(int[] members, int[] first, int[] last, boolean[] sure, boolean[] inhabited) {
  static KeyClaims of(PartitionMembers members, Column key, Budget budget) {
    int claimCount = 0;
    int endCount = 0;
    for (int row : members.rows()) {
      int forNull = key.isMaybeNull(row) ? 1 : 0;
      claimCount += 1 + forNull;
      endCount += forNull + (key.lb()[row] == key.ub()[row] ? 1 : 2);
    }
    budget.admit("Partitioning", endCount, 6);
    int[] owners = new int[claimCount];
    int[] first = new int[claimCount];
    int[] last = new int[claimCount];
    boolean[] sure = new boolean[claimCount];
    long[] partitions = new long[endCount];
    long[] codes = new long[endCount];
    int claim = 0;
    int end = 0;
    for (int member = 0; member < members.size(); member++) {
      int row = members.rows()[member];
      for (int part = key.isMaybeNull(row) ? 0 : 1; part < 2; part++) {
        long lb = part == 0 ? Codes.NULL : key.lb()[row];
        long ub = part == 0 ? Codes.NULL : key.ub()[row];
        first[claim] = end;
        last[claim] = lb == ub ? end : end + 1;
        end = last[claim] + 1;
        partitions[first[claim]] = members.partitions()[member];
        partitions[last[claim]] = members.partitions()[member];
        codes[first[claim]] = lb;
        codes[last[claim]] = ub;
        owners[claim] = member;
        sure[claim++] = key.isPoint(row);
      }
    }
    SortedRows sorted = SortedRows.of(List.of(partitions, codes), endCount, budget);
    int[] groupOfEnd = sorted.groupOfRow();
    for (claim = 0; claim < claimCount; claim++) {
      first[claim] = 2 * groupOfEnd[first[claim]];
      last[claim] = 2 * groupOfEnd[last[claim]];
    }
    return new KeyClaims(
        owners, first, last, sure, inhabited(sorted, codes, key.coding().isDiscrete()));
  }

  int size() {
    return members.length;
  }

  private static boolean[] inhabited(SortedRows sorted, long[] codes, boolean discrete) {
    int[] starts = sorted.groupStarts();
    int groups = starts.length - 1;
    boolean[] inhabited = new boolean[2 * groups];
    for (int group = 0; group < groups; group++) {
      inhabited[2 * group] = true;
      if (group + 1 < groups) {
        long code = codes[sorted.order()[starts[group]]];
        long next = codes[sorted.order()[starts[group + 1]]];
        inhabited[2 * group + 1] = !discrete || next - 1 > code;
      }
    }
    return inhabited;
  }
}
