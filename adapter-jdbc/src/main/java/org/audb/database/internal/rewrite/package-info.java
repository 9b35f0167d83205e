/** The rewrite method: an AU query as one statement of plain SQL. */
@NullMarked
package org.audb.database.internal.rewrite;

import org.jspecify.annotations.NullMarked;
