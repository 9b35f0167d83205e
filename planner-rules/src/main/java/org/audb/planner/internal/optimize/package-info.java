/** Rewrites of the logical plan that save work and change no guess, bound or row order. */
@NullMarked
package org.audb.planner.internal.optimize;

import org.jspecify.annotations.NullMarked;
