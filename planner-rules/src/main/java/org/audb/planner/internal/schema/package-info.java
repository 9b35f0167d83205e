/** The tables, views and macros that a Calcite schema offers to this engine. */
@NullMarked
package org.audb.planner.internal.schema;

import org.jspecify.annotations.NullMarked;
