package org.audb.database.internal.source;

import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;

/** The tables and views in the schema that a database's connections start in, as they are now. */
public final class DatabaseSchema extends AbstractSchema {
  private static final Set<String> NOT_TABLES = Set.of("INDEX", "SEQUENCE", "TYPE", "SYSTEM");

  private final SourceDatabase database;

  public DatabaseSchema(SourceDatabase database) {
    this.database = database;
  }

  @Override
  protected Map<String, Table> getTableMap() {
    return database.with(
        connection -> {
          String catalog = connection.getCatalog();
          String schema = connection.getSchema();
          Map<String, Table> tables = new TreeMap<>();
          DatabaseMetaData about = connection.getMetaData();
          try (ResultSet found = about.getTables(catalog, schema, "%", null)) {
            while (found.next()) {
              String type = String.valueOf(found.getString("TABLE_TYPE"));
              // The schema's name was taken as a pattern, which others may match.
              if ((schema == null || schema.equals(found.getString("TABLE_SCHEM")))
                  && NOT_TABLES.stream().noneMatch(type::contains)) {
                String name = found.getString("TABLE_NAME");
                tables.put(name, new DatabaseTable(database, catalog, schema, name));
              }
            }
          }
          return tables;
        });
  }
}
