package org.audb.planner.internal.rel;

import java.util.List;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelFieldCollation.NullDirection;
import org.audb.core.internal.sort.SortKey;

/** Calcite's sort keys as the engine's. */
public final class Collations {
  private Collations() {}

  public static List<SortKey> keysOf(RelCollation collation) {
    return collation.getFieldCollations().stream()
        .map(
            key ->
                new SortKey(
                    key.getFieldIndex(),
                    key.direction.isDescending(),
                    key.nullDirection == NullDirection.UNSPECIFIED
                        ? key.direction.isDescending()
                        : key.nullDirection == NullDirection.FIRST))
        .toList();
  }
}
