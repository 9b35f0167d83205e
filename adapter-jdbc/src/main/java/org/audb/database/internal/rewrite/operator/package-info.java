/** The relational operators over bounded values and multiplicities, as plain SQL. */
@NullMarked
package org.audb.database.internal.rewrite.operator;

import org.jspecify.annotations.NullMarked;
