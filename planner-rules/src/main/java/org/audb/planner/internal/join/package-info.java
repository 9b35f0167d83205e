/** Logical joins: their order, and the keys that spare them looking at every pair. */
@NullMarked
package org.audb.planner.internal.join;

import org.jspecify.annotations.NullMarked;
