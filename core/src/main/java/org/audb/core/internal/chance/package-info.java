/** Runs a query in many drawn worlds, and lists or sums up its answers. */
@NullMarked
package org.audb.core.internal.chance;

import org.jspecify.annotations.NullMarked;
