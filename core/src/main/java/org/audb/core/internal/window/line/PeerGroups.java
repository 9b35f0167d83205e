package org.audb.core.internal.window.line;

import java.util.Arrays;
import org.audb.core.internal.sort.OrderKey;

/** The runs of ranks that share a partition and all keys, numbered from 0. */
public final class PeerGroups {
  /** More values than any count of rows, and safe to add to one. */
  public static final int COUNTLESS = 1 << 30;

  private final Line line;
  private final int[] groupOf;
  private final int[] starts;
  private final boolean discrete;

  PeerGroups(Line line) {
    this.line = line;
    groupOf = new int[line.ranks()];
    int[] found = new int[line.ranks() + 1];
    int count = 0;
    for (int rank = 0; rank < groupOf.length; rank++) {
      if (line.startsPeers(rank)) {
        found[count++] = rank;
      }
      groupOf[rank] = count - 1;
    }
    found[count] = line.ranks();
    starts = Arrays.copyOf(found, count + 1);
    discrete =
        line.order().keys().size() == 1
            && line.order().keys().get(0).column().coding().isDiscrete();
  }

  public int count() {
    return starts.length - 1;
  }

  public int groupOf(int rank) {
    return groupOf[rank];
  }

  /** The first rank of a group; for {@link #count}, the number of ranks. */
  public int start(int group) {
    return starts[group];
  }

  /** The boundary before the peers of a rank. */
  public int before(int rank) {
    return starts[groupOf[rank]];
  }

  /** The boundary after the peers of a rank. */
  public int after(int rank) {
    return starts[groupOf[rank] + 1];
  }

  /** Whether a member is in the same group in every world. */
  public boolean isSettled(int member) {
    return groupOf[line.first(member)] == groupOf[line.last(member)];
  }

  /** How many key values lie strictly between those of two different ranks' groups. */
  public int valuesBetween(int rank, int otherRank) {
    if (!discrete) {
      return COUNTLESS;
    }
    long code = line.leadingCode(rank);
    long other = line.leadingCode(otherRank);
    if (!OrderKey.isValue(code) || !OrderKey.isValue(other)) {
      return COUNTLESS;
    }
    return (int) Math.max(0, Math.min(COUNTLESS, Math.abs(code - other) - 1));
  }
}
