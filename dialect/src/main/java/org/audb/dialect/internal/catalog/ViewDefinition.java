package org.audb.dialect.internal.catalog;

import java.util.List;
import org.apache.calcite.schema.Table;

/** A view whose text is in the dialect. A query that reads it takes its plan in. */
public interface ViewDefinition extends Table {
  String sql();

  /** The schema in which its names are looked up, before the root. */
  List<String> path();
}
