/**
 * The workarounds for Calcite. Each states its cause, and has a test in this package that fails
 * once Calcite no longer needs it. The overridden productions of the grammar are in {@code
 * compat.jj}.
 */
@NullMarked
package org.audb.dialect.internal.compat;

import org.jspecify.annotations.NullMarked;
