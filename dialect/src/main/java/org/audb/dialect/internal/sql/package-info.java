/** The dialect: from SQL text to Calcite's logical operators. */
@NullMarked
package org.audb.dialect.internal.sql;

import org.jspecify.annotations.NullMarked;
