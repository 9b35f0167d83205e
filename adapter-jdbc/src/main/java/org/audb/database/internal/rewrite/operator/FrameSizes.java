package org.audb.database.internal.rewrite.operator;

import org.audb.core.internal.value.ValueType;

/** What is known of the size of a frame apart from who is in it. It makes bounds much tighter. */
interface FrameSizes {
  String least();

  String most();

  /** The least or greatest sum of a term, which is never NULL, over a frame of such a size. */
  String extremeSum(ValueType type, String term, boolean least);
}
