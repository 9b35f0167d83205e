/** Measurements of speed, memory and the server under load. */
@NullMarked
package org.audb.benchmarks;

import org.jspecify.annotations.NullMarked;
