/** Converts subqueries to a closed form, in which outer columns are operands. */
@NullMarked
package org.audb.dialect.internal.subquery;

import org.jspecify.annotations.NullMarked;
