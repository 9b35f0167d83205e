/** What can be known of a plan's uncertainty before any row is read. */
@NullMarked
package org.audb.planner.internal.certainty;

import org.jspecify.annotations.NullMarked;
