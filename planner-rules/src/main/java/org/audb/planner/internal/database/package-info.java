/** AU tables that live in a database, reached through JDBC. */
@NullMarked
package org.audb.planner.internal.database;

import org.jspecify.annotations.NullMarked;
