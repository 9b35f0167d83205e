/**
 * The window functions, each written once in terms of bounds. On one world the bounds are points.
 */
@NullMarked
package org.audb.core.internal.window.function;

import org.jspecify.annotations.NullMarked;
