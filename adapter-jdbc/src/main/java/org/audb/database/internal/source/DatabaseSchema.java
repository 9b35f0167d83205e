package org.audb.database.internal.source;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.audb.database.internal.describe.TableName;
import org.jspecify.annotations.Nullable;

/** The tables and views in one schema of a database, as they are now. */
public final class DatabaseSchema extends AbstractSchema {
  private static final Set<String> NOT_TABLES = Set.of("INDEX", "SEQUENCE", "TYPE");

  private final SourceDatabase database;
  private final @Nullable String schema;
  private final boolean ranges;

  /** The schema that the database's connections start in. */
  public DatabaseSchema(SourceDatabase database) {
    this(database, null, false);
  }

  /** {@code ranges} says whether range types are read as uncertain values. */
  DatabaseSchema(SourceDatabase database, @Nullable String schema, boolean ranges) {
    this.database = database;
    this.schema = schema;
    this.ranges = ranges;
  }

  @Override
  protected Map<String, Table> getTableMap() {
    return database.with(
        connection -> {
          // MariaDB calls its schemas catalogs.
          boolean hasSchemas = connection.getMetaData().supportsSchemasInDataManipulation();
          String catalog = schema == null || hasSchemas ? connection.getCatalog() : schema;
          String owner = schema == null || !hasSchemas ? connection.getSchema() : schema;
          Map<String, Table> tables = new TreeMap<>();
          for (String name : names(connection, catalog, owner)) {
            tables.put(
                name, new DatabaseTable(database, new TableName(catalog, owner, name), ranges));
          }
          return tables;
        });
  }

  private List<String> names(
      Connection connection, @Nullable String catalog, @Nullable String owner) throws SQLException {
    List<String> names = new ArrayList<>();
    try (ResultSet found = connection.getMetaData().getTables(catalog, owner, "%", null)) {
      while (found.next()) {
        String type = String.valueOf(found.getString("TABLE_TYPE"));
        // The schema's name was taken as a pattern, which others may match.
        if ((owner == null || owner.equals(found.getString("TABLE_SCHEM")))
            && NOT_TABLES.stream().noneMatch(type::contains)
            && (schema != null || !type.contains("SYSTEM"))) {
          names.add(found.getString("TABLE_NAME"));
        }
      }
    }
    return names;
  }
}
