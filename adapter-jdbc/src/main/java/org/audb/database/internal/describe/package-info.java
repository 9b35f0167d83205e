/** Asks each kind of database about the columns of a table. */
@NullMarked
package org.audb.database.internal.describe;

import org.jspecify.annotations.NullMarked;
