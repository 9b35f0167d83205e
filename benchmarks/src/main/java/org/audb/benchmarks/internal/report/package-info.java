/** Takes times and prints them. */
@NullMarked
package org.audb.benchmarks.internal.report;

import org.jspecify.annotations.NullMarked;
