/** The benchmark's made-up tables. */
@NullMarked
package org.audb.benchmarks.data;

import org.jspecify.annotations.NullMarked;
