/** CSV files as AU tables. */
@NullMarked
package org.audb.csv;

import org.jspecify.annotations.NullMarked;
