/** Sorting, top-k and the bounds on positions. */
@NullMarked
package org.audb.core.internal.sort;

import org.jspecify.annotations.NullMarked;
