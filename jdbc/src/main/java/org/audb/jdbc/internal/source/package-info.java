/** Turns a SOURCE and its options into schemas. */
@NullMarked
package org.audb.jdbc.internal.source;

import org.jspecify.annotations.NullMarked;
