/** Bounded values and the scalar expressions over them, as plain SQL. */
@NullMarked
package org.audb.database.internal.rewrite.value;

import org.jspecify.annotations.NullMarked;
