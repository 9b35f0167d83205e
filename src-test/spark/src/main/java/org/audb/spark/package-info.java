/** Spark in local mode, for the tests of the rewrite. */
@NullMarked
package org.audb.spark;

import org.jspecify.annotations.NullMarked;
