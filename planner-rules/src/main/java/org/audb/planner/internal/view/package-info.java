/** Views that are written in the dialect, as tables for Calcite's own driver. */
@NullMarked
package org.audb.planner.internal.view;

import org.jspecify.annotations.NullMarked;
