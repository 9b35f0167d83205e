package org.audb.core.internal.join;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.Selection;

/** The three senses in which something holds. Each implies the next. */
enum Truth {
  CERTAIN,
  GUESSED,
  POSSIBLE;

  boolean holds(Column condition, int row) {
    return switch (this) {
      case CERTAIN -> Selection.isCertainlyTrue(condition, row);
      case GUESSED -> Selection.isGuessedTrue(condition, row);
      case POSSIBLE -> Selection.isPossiblyTrue(condition, row);
    };
  }

  long copies(Multiplicities counts, int row) {
    return switch (this) {
      case CERTAIN -> counts.lb(row);
      case GUESSED -> counts.sg(row);
      case POSSIBLE -> counts.ub(row);
    };
  }
}
