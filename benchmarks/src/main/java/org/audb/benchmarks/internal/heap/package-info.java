/** A JMH benchmark of the connected heap. */
@NullMarked
package org.audb.benchmarks.internal.heap;

import org.jspecify.annotations.NullMarked;
