/** GROUP BY, aggregate functions, and the set operations that follow from grouped counts. */
@NullMarked
package org.audb.core.internal.aggregate;

import org.jspecify.annotations.NullMarked;
