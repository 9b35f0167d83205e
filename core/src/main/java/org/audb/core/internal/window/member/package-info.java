/**
 * Sums and minima over the certain and the possible members of every frame, with no pairwise work.
 */
@NullMarked
package org.audb.core.internal.window.member;

import org.jspecify.annotations.NullMarked;
