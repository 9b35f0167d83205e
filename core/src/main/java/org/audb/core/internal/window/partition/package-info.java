/** Deals rows out to the partitions they can be in. */
@NullMarked
package org.audb.core.internal.window.partition;

import org.jspecify.annotations.NullMarked;
