/** Types, and the order-preserving codes that stand for their values. */
@NullMarked
package org.audb.core.internal.value;

import org.jspecify.annotations.NullMarked;
