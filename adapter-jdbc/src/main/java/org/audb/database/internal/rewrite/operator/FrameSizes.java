package org.audb.database.internal.rewrite.operator;

import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;

/** What is known of the size of a frame apart from who is in it. It makes bounds much tighter. */
interface FrameSizes {
  Expr least();

  Expr most();

  /** The least or greatest sum of a term, which is never NULL, over a frame of such a size. */
  Expr extremeSum(ValueType type, Expr term, boolean least);
}
