package org.audb.core.internal.window.partition;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Budget;

/**
 * Splits partitions by one more key, whose values are ranges. It stands for the certain and
 * possible partition members of the paper's section "Windowed Aggregation Semantics", without
 * pairing rows.
 *
 * <p>Each value that some member has as a point becomes a partition. At any other value there are
 * only optional members, and more optional members give wider bounds. So of those partitions only
 * the ones are made whose members are not all found together in another.
 */
final class RangePartitions {
  /** The memberships allowed for each row, and beyond that in all, before partitions are merged. */
  private static final long MEMBERSHIPS_PER_ROW = 4;

  private static final long SPARE_MEMBERSHIPS = 16_000_000;

  private final KeyClaims claims;

  /** For each slot, how many partitions lie before it. */
  private final int[] before;

  private RangePartitions(KeyClaims claims) {
    this.claims = claims;
    this.before = numberPartitions(claims);
  }

  static PartitionMembers refine(
      PartitionMembers members, Column key, int rowCount, Budget budget) {
    return refine(members, key, MEMBERSHIPS_PER_ROW * rowCount + SPARE_MEMBERSHIPS, budget);
  }

  static PartitionMembers refine(
      PartitionMembers members, Column key, long allowed, Budget budget) {
    RangePartitions partitions = new RangePartitions(KeyClaims.of(members, key, budget));
    return partitions.deal(members, partitions.merge(allowed), budget);
  }

  private static int[] numberPartitions(KeyClaims claims) {
    int slots = claims.inhabited().length;
    boolean[] hasPoint = new boolean[slots];
    for (int claim = 0; claim < claims.size(); claim++) {
      hasPoint[claims.first()[claim]] |= claims.first()[claim] == claims.last()[claim];
    }
    int[] freeBefore = new int[slots + 1];
    for (int slot = 0; slot < slots; slot++) {
      boolean free = claims.inhabited()[slot] && !hasPoint[slot];
      freeBefore[slot + 1] = freeBefore[slot] + (free ? 1 : 0);
    }
    boolean[] opens = new boolean[freeBefore[slots]];
    boolean[] closes = new boolean[freeBefore[slots]];
    for (int claim = 0; claim < claims.size(); claim++) {
      int from = freeBefore[claims.first()[claim]];
      int to = freeBefore[claims.last()[claim] + 1];
      if (from < to) {
        opens[from] = true;
        closes[to - 1] = true;
      }
    }
    int[] before = new int[slots + 1];
    boolean grown = false;
    for (int slot = 0; slot < slots; slot++) {
      boolean fullest = false;
      if (freeBefore[slot + 1] > freeBefore[slot]) {
        grown |= opens[freeBefore[slot]];
        fullest = grown && closes[freeBefore[slot]];
        grown &= !fullest;
      }
      before[slot + 1] = before[slot] + (fullest || hasPoint[slot] ? 1 : 0);
    }
    return before;
  }

  /**
   * Renumbers the partitions. If very many ranges span very many of them, neighbours get one
   * number, which keeps the work linear at the price of wider bounds. The last entry is the count.
   */
  private int[] merge(long allowed) {
    int count = before[before.length - 1];
    int[] starting = new int[count];
    int[] ending = new int[count];
    long memberships = 0;
    for (int claim = 0; claim < claims.size(); claim++) {
      starting[first(claim)]++;
      ending[last(claim)]++;
      memberships += last(claim) - first(claim) + 1;
    }
    double crossingsPerClaim = (double) allowed / Math.max(1, claims.size());
    int[] merged = new int[count + 1];
    long crossing = 0;
    long started = 0;
    for (int partition = 0; partition < count; partition++) {
      crossing += starting[partition] - ending[partition];
      started += starting[partition];
      boolean cut = memberships <= allowed || crossing <= started * crossingsPerClaim;
      merged[partition + 1] = merged[partition] + (cut ? 1 : 0);
      started = cut ? 0 : started;
    }
    return merged;
  }

  private PartitionMembers deal(PartitionMembers members, int[] merged, Budget budget) {
    int count = merged[merged.length - 1];
    int[] parts = new int[count];
    for (int partition = 0; partition + 1 < merged.length; partition++) {
      parts[merged[partition]]++;
    }
    int[] change = new int[count + 1];
    long total = 0;
    for (int claim = 0; claim < claims.size(); claim++) {
      change[merged[first(claim)]]++;
      change[merged[last(claim)] + 1]--;
      total += merged[last(claim)] - merged[first(claim)] + 1;
    }
    int size = budget.admit("Dealing rows out to the partitions they can be in", total, 5);
    int[] next = new int[count + 1];
    for (int partition = 0, open = 0; partition < count; partition++) {
      open += change[partition];
      next[partition + 1] = next[partition] + open;
    }
    PartitionMembers dealt = new PartitionMembers(new int[size], new int[size], new boolean[size]);
    for (int claim = 0; claim < claims.size(); claim++) {
      budget.poll(claim);
      int member = claims.members()[claim];
      boolean sure = claims.sure()[claim] && members.sure()[member];
      for (int partition = merged[first(claim)]; partition <= merged[last(claim)]; partition++) {
        int place = next[partition]++;
        dealt.rows()[place] = members.rows()[member];
        dealt.partitions()[place] = partition;
        dealt.sure()[place] = sure && parts[partition] == 1;
      }
    }
    return dealt;
  }

  private int first(int claim) {
    return before[claims.first()[claim]];
  }

  private int last(int claim) {
    return before[claims.last()[claim] + 1] - 1;
  }
}
