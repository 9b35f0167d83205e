package org.audb.database.internal.rewrite.operator;

import org.audb.database.internal.rewrite.sql.Fold;
import org.audb.database.internal.rewrite.sql.Rows;

/** The rows of a group or frame, as far as aggregates need to know them. */
interface Members {
  /** Where values of single members are defined. */
  Rows input();

  /** A row for each group or frame, where the folds are in reach. */
  Rows output();

  /** A fold over the rows that are members in some world. */
  String possible(Fold fold);

  /** A fold over the rows that are members in every world. */
  String certain(Fold fold);

  /** A fold over the members in the guess world. */
  String guessed(Fold fold);

  /** Whether the members are the same in every world. */
  default boolean isExact() {
    return false;
  }

  /** Whether there is always a certain member, as in a frame that holds its own row. */
  default boolean isNeverEmpty() {
    return false;
  }

  /** Whether there is a member in every world that has the result, though none may be certain. */
  default boolean hasSomeMember() {
    return false;
  }
}
