/** Turns a query over uncertain data into the ordinary query that it is in one drawn world. */
@NullMarked
package org.audb.dialect.internal.worlds;

import org.jspecify.annotations.NullMarked;
