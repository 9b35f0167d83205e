/**
 * The workarounds for Calcite. Each states its cause, and has a test that fails once Calcite no
 * longer needs it: in this package, or a line of {@code WorkaroundsTest} in {@code planner-rules}.
 * The overridden productions of the grammar are in {@code compat.jj}.
 */
@NullMarked
package org.audb.dialect.internal.compat;

import org.jspecify.annotations.NullMarked;
