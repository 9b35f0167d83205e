package org.audb.database.internal.rewrite.operator;

import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;

/** The rows of a group or frame, as far as aggregates need to know them. */
interface MemberFolds {
  /** Where values of single members are defined. */
  StepRows input();

  /** A row for each group or frame, where the folds are in reach. */
  StepRows output();

  /** A fold over the rows that are members in some world. */
  Expr possible(SqlFold fold);

  /** A fold over the rows that are members in every world. */
  Expr certain(SqlFold fold);

  /** A fold over the members in the guess world. */
  Expr guessed(SqlFold fold);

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
