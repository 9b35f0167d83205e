package org.audb.core.internal.aggregate;

import org.audb.core.internal.relation.Side;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;

/** MIN, which seeks the lower side, and MAX. */
record ExtremeFold(Side sought, Coding coding) implements Fold {
  @Override
  public long[] bound(Members members, Side side) {
    long[] bounds = members.outermost(side);
    if (side != sought) {
      // A certain member holds the result back. Without one, any member may be the only one.
      long[] held = members.innermost(side);
      for (int group = 0; group < bounds.length; group++) {
        bounds[group] = held[group] == Codes.NULL ? bounds[group] : held[group];
      }
    }
    return bounds;
  }

  @Override
  public long[] exact(Members members) {
    return members.outermost(sought);
  }

  @Override
  public boolean takesSettledRows() {
    return true;
  }

  @Override
  public Coding finish(long[]... drafts) {
    return coding;
  }
}
