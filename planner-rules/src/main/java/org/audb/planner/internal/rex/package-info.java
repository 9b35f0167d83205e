/** The dialect's scalar functions, and the compiler of row expressions. */
@NullMarked
package org.audb.planner.internal.rex;

import org.jspecify.annotations.NullMarked;
