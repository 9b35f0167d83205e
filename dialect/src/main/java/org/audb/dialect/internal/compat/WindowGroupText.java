package org.audb.dialect.internal.compat;

import org.apache.calcite.rel.core.Window.Group;
import org.apache.calcite.rex.RexWindowExclusion;

/**
 * Calcite's text for a window group leaves out IGNORE NULLS, and some exclusions. A planner tells
 * operators apart by that text.
 */
public final class WindowGroupText {
  private WindowGroupText() {}

  /** The whole text of a group of one call. */
  public static String of(Group group) {
    String text = group.toString();
    boolean hidden =
        group.exclude != RexWindowExclusion.EXCLUDE_NO_OTHER && !text.contains("EXCLUDE");
    return text
        + (group.aggCalls.get(0).ignoreNulls ? " IGNORE NULLS" : "")
        + (hidden ? " " + group.exclude : "");
  }
}
