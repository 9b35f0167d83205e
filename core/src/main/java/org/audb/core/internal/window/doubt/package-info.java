/**
 * Reads the doubtful members of each frame best first, for bounds that depend on a choice among
 * them.
 */
@NullMarked
package org.audb.core.internal.window.doubt;

import org.jspecify.annotations.NullMarked;
