/** The rewrite method: an AU query as one statement of plain SQL. */
@NullMarked
package org.audb.planner.internal.rewrite;

import org.jspecify.annotations.NullMarked;
