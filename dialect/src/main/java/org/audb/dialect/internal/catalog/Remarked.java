package org.audb.dialect.internal.catalog;

import java.util.List;
import org.audb.core.internal.relation.ColumnReport;
import org.audb.core.internal.relation.Remark;

/** A table that has things to say about single columns. */
public interface Remarked {
  /** What only the queries that use certain columns are told. */
  List<Remark> remarks();

  /** What reading found out about each logical column; none if that is not kept. */
  default List<ColumnReport> reports() {
    return List.of();
  }

  /** The file, sheet or folder that its rows are read from. */
  default String place() {
    return "";
  }
}
