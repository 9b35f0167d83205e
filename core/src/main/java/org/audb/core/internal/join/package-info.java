/** Joins, and the tests for a match behind EXISTS, IN, ANY and ALL. */
@NullMarked
package org.audb.core.internal.join;

import org.jspecify.annotations.NullMarked;
