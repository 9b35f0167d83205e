package org.audb.dialect.internal.parse;

import java.util.Locale;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/** How large a statement may be. The limits keep planning quick and within the stack. */
public final class SqlLimits {
  public static final int MAX_LENGTH = 1_000_000;

  /** Parentheses, brackets and CASE inside one another. */
  public static final int MAX_NESTING = 200;

  /** Operators above one another, as in a chain of additions or unions. */
  public static final int MAX_DEPTH = 2_000;

  /** Names, literals and operators, once forms such as COALESCE and IN are written out. */
  public static final int MAX_TERMS = 200_000;

  /** Views defined on views. */
  public static final int MAX_VIEW_DEPTH = 100;

  /** SELECTs, once each use of a view or WITH item is written out. */
  public static final int MAX_SELECTS = 5_000;

  private SqlLimits() {}

  /** Refuses a tree, or a run of tokens that would make one, that is deeper than the limit. */
  public static void checkDepth(int depth) {
    check(depth, MAX_DEPTH, "The SQL chains more than %s operators");
  }

  /** Refuses a count that is past its limit. The complaint has a {@code %s} for the limit. */
  public static void check(long count, int limit, String complaint) {
    if (count > limit) {
      String number = String.format(Locale.ROOT, "%,d", limit);
      throw new AuException(
          Category.LIMIT, complaint.replace("%s", number) + ", which is the limit");
    }
  }
}
