/** The parts of the benchmark. */
@NullMarked
package org.audb.benchmarks.suite;

import org.jspecify.annotations.NullMarked;
