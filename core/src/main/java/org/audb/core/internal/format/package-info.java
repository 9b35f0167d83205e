/** The patterns by which SQL functions write and read dates and times. */
@NullMarked
package org.audb.core.internal.format;

import org.jspecify.annotations.NullMarked;
