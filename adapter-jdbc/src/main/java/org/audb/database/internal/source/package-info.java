/** AU tables that live in a database, reached through JDBC. */
@NullMarked
package org.audb.database.internal.source;

import org.jspecify.annotations.NullMarked;
