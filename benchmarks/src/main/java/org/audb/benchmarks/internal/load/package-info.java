/** The parts of the server's load test. */
@NullMarked
package org.audb.benchmarks.internal.load;

import org.jspecify.annotations.NullMarked;
