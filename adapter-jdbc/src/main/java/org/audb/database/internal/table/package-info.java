/** How a database's tables are stored, and the SQL that reads their cells. */
@NullMarked
package org.audb.database.internal.table;

import org.jspecify.annotations.NullMarked;
