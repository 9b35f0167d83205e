/** The forms in which an answer is shown, and the one layout of encoded columns. */
@NullMarked
package org.audb.core.internal.result;

import org.jspecify.annotations.NullMarked;
