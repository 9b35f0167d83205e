/** The parts of the benchmark. */
@NullMarked
package org.audb.benchmarks.internal.suite;

import org.jspecify.annotations.NullMarked;
