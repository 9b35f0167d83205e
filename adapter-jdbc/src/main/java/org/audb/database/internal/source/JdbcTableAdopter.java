package org.audb.database.internal.source;

import org.apache.calcite.schema.Table;
import org.audb.dialect.internal.catalog.TableAdopter;

/** Folds the bound columns of the tables in a model's JDBC schema. */
public final class JdbcTableAdopter implements TableAdopter {
  @Override
  public Table adopt(Table table) {
    return DatabaseTable.adopt(table);
  }
}
