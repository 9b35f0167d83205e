/** Plain SQL for several engines, built as a chain of named steps. */
@NullMarked
package org.audb.planner.internal.rewrite.sql;

import org.jspecify.annotations.NullMarked;
