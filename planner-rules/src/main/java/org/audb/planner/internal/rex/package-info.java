/** Compiles Calcite's row expressions into terms over bounded values. */
@NullMarked
package org.audb.planner.internal.rex;

import org.jspecify.annotations.NullMarked;
