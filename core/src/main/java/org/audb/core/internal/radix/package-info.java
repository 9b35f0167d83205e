/** Sorts longs by their bits. */
@NullMarked
package org.audb.core.internal.radix;

import org.jspecify.annotations.NullMarked;
