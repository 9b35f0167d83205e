/** Writes the shorthand of DuckDB and PostgreSQL out as standard SQL, or as logical operators. */
@NullMarked
package org.audb.dialect.internal.shorthand;

import org.jspecify.annotations.NullMarked;
