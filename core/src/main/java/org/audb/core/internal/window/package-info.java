/** Runs window functions: partitions the rows, orders them, and merges the results. */
@NullMarked
package org.audb.core.internal.window;

import org.jspecify.annotations.NullMarked;
