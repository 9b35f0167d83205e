/** Gives scanned cells their types, and their styles of number and date. */
@NullMarked
package org.audb.csv.internal.infer;

import org.jspecify.annotations.NullMarked;
