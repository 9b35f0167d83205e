package org.audb.planner.internal.rewrite.operator;

import org.audb.core.internal.value.ValueType;
import org.audb.planner.internal.rewrite.sql.Fold;
import org.audb.planner.internal.rewrite.sql.Rows;
import org.audb.planner.internal.rewrite.sql.Sql;
import org.jspecify.annotations.Nullable;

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

  /** There are at least this many members, whichever they are. */
  default String leastSize() {
    return Sql.ZERO;
  }

  /** There are at most this many, if that is known apart from who can be one. */
  default @Nullable String mostSize() {
    return null;
  }

  /** The least or greatest sum of a term, which is never NULL. */
  default String extremeSum(ValueType type, String term, boolean least) {
    Fold sum = Fold.sum(type, term);
    if (isExact()) {
      return certain(sum);
    }
    String helps = least ? Sql.less(term, Sql.ZERO) : Sql.less(Sql.ZERO, term);
    return Sql.plus(possible(sum.where(helps)), certain(sum.where(Sql.not(helps))));
  }
}
