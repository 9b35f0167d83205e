/** Finds bounds and margins under the names that publishers give them, in a table of any source. */
@NullMarked
package org.audb.core.internal.find;

import org.jspecify.annotations.NullMarked;
