/** The relational operators over bounded values and multiplicities, as plain SQL. */
@NullMarked
package org.audb.planner.internal.rewrite.operator;

import org.jspecify.annotations.NullMarked;
