package org.audb.core.internal.aggregate;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortedRows;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;

/** One of the group's values. In the guess world it is the most frequent, the least on a tie. */
record ChoiceFold(Coding coding, boolean isLoose, Budget budget) implements Fold {
  @Override
  public long[] bound(Members members, Side side) {
    return members.outermost(side);
  }

  @Override
  public long[] exact(Members members) {
    Members.Entries entries = members.entries(members.most());
    long[] codes = Gather.codes(members.values().guess(), entries.rows());
    SortedRows sorted = SortedRows.of(List.of(entries.buckets(), codes), codes.length, budget);
    long[] chosen = new long[members.groups()];
    long[] frequency = new long[chosen.length];
    Arrays.fill(chosen, Codes.NULL);
    long run = 0;
    for (int place = 0; place < codes.length; place++) {
      int entry = sorted.order()[place];
      int group = (int) entries.buckets()[entry];
      run = (sorted.startsGroup()[place] ? 0 : run) + members.most()[entries.rows()[entry]];
      if (run > frequency[group]) {
        frequency[group] = run;
        chosen[group] = codes[entry];
      }
    }
    return chosen;
  }

  @Override
  public Coding finish(long[]... drafts) {
    return coding;
  }
}
