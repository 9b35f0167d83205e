package org.audb.dialect.internal.catalog;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.runtime.AuException;

/** Notices bound columns in another adapter's table, which is read as certain. */
public final class UnfoldedBounds {
  private UnfoldedBounds() {}

  /** A sentence for the user, if the names of the table's columns would fold. */
  public static Optional<String> warning(String table, RelDataType rowType) {
    List<String> names = rowType.getFieldNames();
    Layout layout;
    try {
      layout = Layout.of(names);
    } catch (AuException incomplete) {
      return Optional.empty();
    }
    List<String> bounds =
        Stream.concat(
                layout.groups().stream()
                    .flatMap(group -> Stream.of(group.lb(), group.ub(), group.maybeNull())),
                layout.counts().stream())
            .filter(column -> column != Layout.ABSENT)
            .map(names::get)
            .toList();
    return bounds.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The table %s is read as certain, with %s as ordinary columns. To use them as bounds, wrap it with AuTables.encoded."
                .formatted(table, String.join(", ", bounds)));
  }
}
