/**
 * Plans in Calcite's standard form, from its own SQL or from a builder, and how they become the
 * dialect's.
 */
@NullMarked
package org.audb.planner.internal.standard;

import org.jspecify.annotations.NullMarked;
