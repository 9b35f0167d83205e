/** Exact sums of any numeric type, as sums of plain longs. */
@NullMarked
package org.audb.core.internal.sum;

import org.jspecify.annotations.NullMarked;
