/** A JMH benchmark of the connected heap. */
@NullMarked
package org.audb.benchmarks.heap;

import org.jspecify.annotations.NullMarked;
