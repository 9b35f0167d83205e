/** The bridge between Calcite's types and values and those of the algorithms. */
@NullMarked
package org.audb.dialect.internal.type;

import org.jspecify.annotations.NullMarked;
