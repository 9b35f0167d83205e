/** Lists and sets of row numbers, without boxing. */
@NullMarked
package org.audb.core.internal.index;

import org.jspecify.annotations.NullMarked;
