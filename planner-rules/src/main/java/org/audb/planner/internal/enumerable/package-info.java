/** The ways between uncertain operators and Calcite's enumerable ones. */
@NullMarked
package org.audb.planner.internal.enumerable;

import org.jspecify.annotations.NullMarked;
