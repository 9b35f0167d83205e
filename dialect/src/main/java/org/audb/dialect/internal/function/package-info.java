/** The declarations of the functions that SQL can call: their names, operands and result types. */
@NullMarked
package org.audb.dialect.internal.function;

import org.jspecify.annotations.NullMarked;
