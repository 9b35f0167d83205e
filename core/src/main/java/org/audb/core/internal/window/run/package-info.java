/** Sums over ROWS frames that respect the order of the rows, which membership alone forgets. */
@NullMarked
package org.audb.core.internal.window.run;

import org.jspecify.annotations.NullMarked;
