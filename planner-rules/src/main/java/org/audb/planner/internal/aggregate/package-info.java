/** Logical GROUP BY, aggregate calls and set operations. */
@NullMarked
package org.audb.planner.internal.aggregate;

import org.jspecify.annotations.NullMarked;
