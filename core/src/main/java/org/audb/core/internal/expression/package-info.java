/** Scalar expressions over bounded values, a column at a time. */
@NullMarked
package org.audb.core.internal.expression;

import org.jspecify.annotations.NullMarked;
