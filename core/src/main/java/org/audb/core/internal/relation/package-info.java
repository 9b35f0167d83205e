/** Columnar AU relations. They share their arrays, so nothing may write to one it was handed. */
@NullMarked
package org.audb.core.internal.relation;

import org.jspecify.annotations.NullMarked;
