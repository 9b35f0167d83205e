/** Draws one world of uncertain values, the same one for the same seed. */
@NullMarked
package org.audb.core.internal.draw;

import org.jspecify.annotations.NullMarked;
