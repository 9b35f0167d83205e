package org.audb.core.internal.window.line;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.Endpoints;
import org.audb.core.internal.sort.OrderKey;
import org.audb.core.internal.sort.OrderKey.End;
import org.audb.core.internal.sort.RowOrder;
import org.audb.core.internal.window.partition.PartitionMembers;

/**
 * The members of some partitions as intervals on one line. The ends of their key ranges are sorted,
 * partition by partition, and each end's place is its <em>rank</em>. No two members share a rank,
 * so one certainly precedes another just if its last rank is below the other's first.
 *
 * <p>Invariants: members are numbered in the order of their first ranks, and each partition is one
 * unbroken range of ranks and of members.
 *
 * <p>Example: the keys 1, [2, 5] and 3 give the ranks 0, 1 to 3, and 2. The first row certainly
 * precedes the others, and those two can come in either order.
 */
public final class Line {
  private final RowOrder order;
  private final Budget budget;
  private final int[] rows;
  private final int[] first;
  private final int[] last;
  private final boolean[] sure;
  private final int[] memberAt;
  private final int[] partitionOf;
  private final int[] partitionStarts;
  private final boolean[] startsPeers;
  private final boolean allSure;
  private final Supplier<Neighbours> neighbours = Suppliers.memoize(() -> new Neighbours(this));
  private final Supplier<PeerGroups> peers = Suppliers.memoize(() -> new PeerGroups(this));

  /**
   * Sorts the members.
   *
   * @param allPeers whether the order only breaks ties, as in a window without ORDER BY
   */
  public Line(PartitionMembers members, RowOrder order, boolean allPeers, Budget budget) {
    this.order = order;
    this.budget = budget;
    int size = members.size();
    int[] given = members.partitions();
    boolean several = given[0] != given[size - 1];
    boolean everyRow = members.rows()[size - 1] == size - 1 && !several;
    Endpoints ends =
        Endpoints.of(
            everyRow ? order : order.pick(members.rows()),
            size,
            several ? given : null,
            false,
            budget);
    boolean points = ends.size() == size;
    rows = new int[size];
    first = new int[size];
    last = points ? first : new int[size];
    memberAt = points ? first : new int[ends.size()];
    sure = new boolean[size];
    partitionOf = new int[size];
    allSure = all(members.sure());
    int[] starts = new int[given[size - 1] - given[0] + 2];
    int[] numberOf = new int[points ? 0 : size];
    int partition = -1;
    int next = 0;
    for (int rank = 0; rank < ends.size(); rank++) {
      int index = ends.indexAt(rank);
      if (ends.endAt(rank) == End.LATEST) {
        memberAt[rank] = numberOf[index];
        last[numberOf[index]] = rank;
        continue;
      }
      // Sorting moves no member out of its partition's stretch.
      if (next == 0 || given[next] != given[next - 1]) {
        starts[++partition] = rank;
      }
      if (!ends.isPoint(rank)) {
        numberOf[index] = next;
      }
      rows[next] = everyRow ? index : members.rows()[index];
      sure[next] = allSure || members.sure()[index];
      partitionOf[next] = partition;
      first[next] = rank;
      last[next] = rank;
      memberAt[rank] = next++;
    }
    starts[partition + 1] = ends.size();
    partitionStarts = Arrays.copyOf(starts, partition + 2);
    startsPeers = allPeers ? new boolean[ends.size()] : ends.startsGroup();
    for (; partition >= 0; partition--) {
      startsPeers[partitionStarts[partition]] = true;
    }
  }

  public Budget budget() {
    return budget;
  }

  public RowOrder order() {
    return order;
  }

  /** The number of members. */
  public int size() {
    return rows.length;
  }

  public int ranks() {
    return memberAt.length;
  }

  /** Whether every member has one rank, which is then its number. */
  public boolean isPoints() {
    return ranks() == size();
  }

  /** Whether the line is the same in every world. */
  public boolean isCertain() {
    return allSure && isPoints();
  }

  /** The input row of each member. Read only. */
  public int[] rows() {
    return rows;
  }

  /** For each member, whether it is there in every world. Read only. */
  public boolean[] sure() {
    return sure;
  }

  public int first(int member) {
    return first[member];
  }

  public int last(int member) {
    return last[member];
  }

  public boolean isPoint(int member) {
    return first[member] == last[member];
  }

  /** The most ranks between a member's first and its last. */
  public int widest() {
    int widest = 0;
    for (int member = 0; member < first.length; member++) {
      widest = Math.max(widest, last[member] - first[member]);
    }
    return widest;
  }

  public int memberAt(int rank) {
    return memberAt[rank];
  }

  /** The first rank of a member's partition. */
  public int partitionStart(int member) {
    return partitionStarts[partitionOf[member]];
  }

  /** The rank after the last of a member's partition. */
  public int partitionEnd(int member) {
    return partitionStarts[partitionOf[member] + 1];
  }

  /** The order code of the first key at a rank. */
  public long leadingCode(int rank) {
    OrderKey key = order.keys().get(0);
    int member = memberAt[rank];
    return first[member] == rank ? key.earliest(rows[member]) : key.latest(rows[member]);
  }

  public Neighbours neighbours() {
    return neighbours.get();
  }

  public PeerGroups peers() {
    return peers.get();
  }

  boolean startsPeers(int rank) {
    return startsPeers[rank];
  }

  boolean isAllSure() {
    return allSure;
  }

  private static boolean all(boolean[] flags) {
    for (boolean flag : flags) {
      if (!flag) {
        return false;
      }
    }
    return true;
  }
}
