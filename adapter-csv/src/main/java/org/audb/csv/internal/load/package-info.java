/** Puts the phases together: from the files of one table to its relation. */
@NullMarked
package org.audb.csv.internal.load;

import org.jspecify.annotations.NullMarked;
