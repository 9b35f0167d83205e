/** Window calls, from their SQL form to what the algorithms need. */
@NullMarked
package org.audb.planner.internal.window;

import org.jspecify.annotations.NullMarked;
