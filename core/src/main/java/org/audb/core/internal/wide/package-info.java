/** Whole numbers of 128 bits, which hold every DECIMAL without an object for each. */
@NullMarked
package org.audb.core.internal.wide;

import org.jspecify.annotations.NullMarked;
