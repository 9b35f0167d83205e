/** The relational operators that run on columnar AU relations. */
@NullMarked
package org.audb.planner.internal.rel;

import org.jspecify.annotations.NullMarked;
