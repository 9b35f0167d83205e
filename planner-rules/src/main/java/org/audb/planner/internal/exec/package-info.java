/** Compiled plans, and the state of one run of them. */
@NullMarked
package org.audb.planner.internal.exec;

import org.jspecify.annotations.NullMarked;
