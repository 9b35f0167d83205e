/** What a query needs of each table, so that its database can leave out the rest. */
@NullMarked
package org.audb.database.internal.pushdown;

import org.jspecify.annotations.NullMarked;
