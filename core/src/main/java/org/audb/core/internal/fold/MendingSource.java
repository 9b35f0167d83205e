package org.audb.core.internal.fold;

import org.jspecify.annotations.Nullable;

/** A source in some of whose columns a row that is out of order is mended, and is no error. */
public interface MendingSource extends Folding.Source {
  /** Null for a group that is folded strictly. */
  @Nullable FoldTally tally(Layout.Group group);
}
