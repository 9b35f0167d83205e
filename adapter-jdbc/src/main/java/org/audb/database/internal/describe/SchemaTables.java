package org.audb.database.internal.describe;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks a database for the tables and views of one schema. */
public final class SchemaTables {
  private static final Set<String> NOT_TABLES = Set.of("INDEX", "SEQUENCE", "TYPE");

  private final Connection connection;
  private final boolean named;
  private final @Nullable String catalog;
  private final @Nullable String owner;

  /** A schema of null is the one that the connection is in. */
  public SchemaTables(Connection connection, @Nullable String schema) throws SQLException {
    // MariaDB calls its schemas catalogs.
    boolean hasSchemas = connection.getMetaData().supportsSchemasInDataManipulation();
    this.connection = connection;
    this.named = schema != null;
    this.catalog = schema == null || hasSchemas ? connection.getCatalog() : schema;
    this.owner = schema == null || !hasSchemas ? connection.getSchema() : schema;
  }

  public List<TableName> all() throws SQLException {
    return matching("%");
  }

  /** The one with exactly this name. */
  public Optional<TableName> find(String name) throws SQLException {
    if (DatabaseKind.of(connection.getMetaData()) == DatabaseKind.DUCKDB && isTableOfDuckDb(name)) {
      return Optional.of(new TableName(catalog, owner, name));
    }
    // Drivers differ in how they escape a pattern, and this one needs no escape.
    return matching(name.replaceAll("[^A-Za-z0-9_]+", "%")).stream()
        .filter(found -> found.name().equals(name))
        .findFirst();
  }

  private List<TableName> matching(String pattern) throws SQLException {
    List<TableName> names = new ArrayList<>();
    try (ResultSet found = connection.getMetaData().getTables(catalog, owner, pattern, null)) {
      while (found.next()) {
        String type = String.valueOf(found.getString("TABLE_TYPE"));
        // The schema's name was taken as a pattern, which others may match.
        if ((owner == null || owner.equals(found.getString("TABLE_SCHEM")))
            && NOT_TABLES.stream().noneMatch(type::contains)
            && (named || !type.contains("SYSTEM"))) {
          names.add(new TableName(catalog, owner, found.getString("TABLE_NAME")));
        }
      }
    }
    return names;
  }

  /**
   * Its JDBC metadata also goes through all its built-in views, which takes longer than a top-k.
   */
  private boolean isTableOfDuckDb(String name) throws SQLException {
    try (PreparedStatement statement =
        connection.prepareStatement(
            "SELECT 1 FROM duckdb_tables() WHERE database_name = ? AND schema_name = ? AND table_name = ?")) {
      statement.setString(1, catalog);
      statement.setString(2, owner);
      statement.setString(3, name);
      try (ResultSet found = statement.executeQuery()) {
        return found.next();
      }
    }
  }
}
