/** The members of some partitions, laid out in window order. */
@NullMarked
package org.audb.core.internal.window.line;

import org.jspecify.annotations.NullMarked;
