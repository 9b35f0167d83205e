/** The rules that turn Calcite's logical operators into uncertain ones. */
@NullMarked
package org.audb.planner.internal.rule;

import org.jspecify.annotations.NullMarked;
