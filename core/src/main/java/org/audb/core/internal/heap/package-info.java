/** Heaps and trees that find the least of many keys. */
@NullMarked
package org.audb.core.internal.heap;

import org.jspecify.annotations.NullMarked;
