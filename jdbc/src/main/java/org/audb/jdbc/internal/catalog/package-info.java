/** What DatabaseMetaData lists: schemas, tables, columns and types. */
@NullMarked
package org.audb.jdbc.internal.catalog;

import org.jspecify.annotations.NullMarked;
