/** The engines that the benchmark compares, each behind JDBC. */
@NullMarked
package org.audb.benchmarks.internal.peer;

import org.jspecify.annotations.NullMarked;
