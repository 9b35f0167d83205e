/** Indexes that find the rows whose keys are equal or whose ranges overlap. */
@NullMarked
package org.audb.core.internal.overlap;

import org.jspecify.annotations.NullMarked;
