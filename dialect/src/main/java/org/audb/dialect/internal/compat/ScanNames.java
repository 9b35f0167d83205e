package org.audb.dialect.internal.compat;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.apache.calcite.util.Util;

/** Calcite's planner takes two scans of one name for the same, whatever their tables are. */
public final class ScanNames {
  private ScanNames() {}

  /** The name of a table that is in no schema, with what tells it from others of that name. */
  public static ImmutableList<String> distinct(List<String> name, Object difference) {
    return ImmutableList.<String>builder()
        .addAll(Util.skipLast(name))
        .add(Util.last(name) + "(" + difference + ")")
        .build();
  }
}
