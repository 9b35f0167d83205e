/** Hands Calcite the tables of other adapters, and the operators that this engine lacks. */
@NullMarked
package org.audb.planner.internal.fallback;

import org.jspecify.annotations.NullMarked;
