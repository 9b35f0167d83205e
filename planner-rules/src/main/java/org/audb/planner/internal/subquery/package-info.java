/** Turns subqueries into joins, without joining back on values that may be uncertain. */
@NullMarked
package org.audb.planner.internal.subquery;

import org.jspecify.annotations.NullMarked;
