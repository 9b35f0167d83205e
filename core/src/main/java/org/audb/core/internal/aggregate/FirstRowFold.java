package org.audb.core.internal.aggregate;

import java.util.Arrays;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.Endpoints;
import org.audb.core.internal.sort.OrderKey.End;
import org.audb.core.internal.sort.RowOrder;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.jspecify.annotations.Nullable;

/**
 * FIRST, LAST, ARG_MIN and ARG_MAX: the value of the row at one end of an order.
 *
 * <p>A row can be first unless a certain member precedes it in every world, and the bounds are the
 * hull of the rows that can. Ties follow the order of the rows, but only in a group without
 * optional members: a window hands over a row whose place is in doubt as an optional one.
 */
final class FirstRowFold implements Fold {
  private record Hulls(long[] lb, long[] ub, boolean[] holdNull) {}

  private final Column values;
  private final Budget budget;

  /** Ranks, counted from the end that is sought. */
  private final int[] earliest;

  private final int[] guessed;
  private final int[] latest;

  /** For each rank, the last that ties with it. */
  private final int[] endOfTie;

  private @Nullable Hulls hulls;

  FirstRowFold(Column values, RowOrder order, boolean last, Budget budget) {
    this.values = values;
    this.budget = budget;
    int size = values.size();
    earliest = new int[size];
    guessed = new int[size];
    latest = new int[size];
    Endpoints ends = Endpoints.of(order, size, null, true, budget);
    endOfTie = new int[ends.size()];
    for (int rank = ends.size() - 1; rank >= 0; rank--) {
      int place = last ? ends.size() - 1 - rank : rank;
      int row = ends.indexAt(place);
      if (ends.isPoint(place)) {
        earliest[row] = rank;
        latest[row] = rank;
      }
      End end = ends.endAt(place);
      (end == End.GUESS ? guessed : (end == End.EARLIEST) == last ? latest : earliest)[row] = rank;
      boolean tied = rank + 1 < ends.size() && !ends.startsGroup()[last ? place : place + 1];
      endOfTie[rank] = tied ? endOfTie[rank + 1] : rank;
    }
  }

  @Override
  public long[] exact(Members members) {
    long[] ranks = Arrays.stream(guessed).asLongStream().toArray();
    long[] firsts = members.furthest(Side.LOWER, ranks, members.most());
    long[] valueAt = new long[endOfTie.length];
    for (int row = 0; row < guessed.length; row++) {
      valueAt[guessed[row]] = values.guess()[row];
    }
    return Arrays.stream(firsts).map(rank -> rank < 0 ? Codes.NULL : valueAt[(int) rank]).toArray();
  }

  @Override
  public long[] bound(Members members, Side side) {
    return side == Side.LOWER ? hulls(members).lb() : hulls(members).ub();
  }

  @Override
  public boolean canBeNullOnValues(Members members, int group) {
    return hulls(members).holdNull()[group];
  }

  @Override
  public Coding finish(long[]... drafts) {
    return values.coding();
  }

  private Hulls hulls(Members members) {
    if (hulls == null) {
      int groups = members.groups();
      hulls = new Hulls(new long[groups], new long[groups], new boolean[groups]);
      GroupRows rows = new GroupRows(members);
      for (int group = 0; group < groups; group++) {
        budget.poll();
        bound(members, rows.of(group), hulls, group);
      }
    }
    return hulls;
  }

  private void bound(Members members, int[] rows, Hulls into, int group) {
    int cutoff = Integer.MAX_VALUE;
    boolean optional = false;
    for (int row : rows) {
      optional |= members.least()[row] == 0;
      cutoff = members.least()[row] == 0 ? cutoff : Math.min(cutoff, latest[row]);
    }
    cutoff = optional && cutoff < endOfTie.length ? endOfTie[cutoff] : cutoff;
    long lb = Codes.NO_UPPER;
    long ub = Codes.NULL;
    for (int row : rows) {
      if (earliest[row] > cutoff) {
        continue;
      }
      into.holdNull()[group] |= values.canBeNull(row);
      if (!values.isAlwaysNull(row)) {
        lb = Math.min(lb, values.lb()[row]);
        ub = Math.max(ub, values.ub()[row]);
      }
    }
    into.lb()[group] = ub == Codes.NULL ? Codes.NULL : lb;
    into.ub()[group] = ub;
  }
}
