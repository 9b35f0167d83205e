/** Reads the cells of a file in one pass, into a form that any type can be made from. */
@NullMarked
package org.audb.csv.internal.scan;

import org.jspecify.annotations.NullMarked;
