/** The benchmark's made-up tables. */
@NullMarked
package org.audb.benchmarks.internal.data;

import org.jspecify.annotations.NullMarked;
