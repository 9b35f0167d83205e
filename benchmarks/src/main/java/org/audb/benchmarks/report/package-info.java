/** Takes times and prints them. */
@NullMarked
package org.audb.benchmarks.report;

import org.jspecify.annotations.NullMarked;
