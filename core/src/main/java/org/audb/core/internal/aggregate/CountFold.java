package org.audb.core.internal.aggregate;

import org.audb.core.internal.relation.Side;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/**
 * COUNT.
 *
 * @param distinct whether the members come from {@link DistinctValues}
 */
record CountFold(boolean distinct) implements Fold {
  @Override
  public long[] bound(Members members, Side side) {
    if (side == Side.LOWER) {
      return members.leastCounts();
    }
    return distinct ? DistinctValues.mostCounts(members) : members.mostCounts();
  }

  @Override
  public long[] exact(Members members) {
    return members.mostCounts();
  }

  @Override
  public boolean takesSettledRows() {
    return true;
  }

  @Override
  public int valuesNeeded() {
    return 0;
  }

  @Override
  public Coding finish(long[]... drafts) {
    return Coding.of(ValueType.BIGINT);
  }
}
