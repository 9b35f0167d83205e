/** Folds the stored columns of a file or a database table into AU columns. */
@NullMarked
package org.audb.core.internal.fold;

import org.jspecify.annotations.NullMarked;
