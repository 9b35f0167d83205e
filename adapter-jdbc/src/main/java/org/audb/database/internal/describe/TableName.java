package org.audb.database.internal.describe;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table as JDBC's metadata names it. */
public record TableName(@Nullable String catalog, @Nullable String schema, String name) {
  /** Its name in SQL. */
  public List<String> path() {
    String owner = schema != null ? schema : catalog;
    return owner == null ? List.of(name) : List.of(owner, name);
  }

  /** Whether a row of JDBC's metadata is about it. Its names were patterns, which others match. */
  boolean isIn(ResultSet row) throws SQLException {
    return (schema == null || schema.equals(row.getString("TABLE_SCHEM")))
        && name.equals(row.getString("TABLE_NAME"));
  }
}
