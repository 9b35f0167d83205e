package org.audb.database.internal.describe;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Locale;
import org.audb.database.internal.table.TableShape;

/** The databases whose types need care of their own. */
public enum DatabaseKind {
  POSTGRESQL,
  DUCKDB,
  SQLITE,
  MARIADB,
  OTHER;

  public static DatabaseKind of(DatabaseMetaData about) throws SQLException {
    return switch (about.getDatabaseProductName().toLowerCase(Locale.ROOT)) {
      case "postgresql" -> POSTGRESQL;
      case "duckdb" -> DUCKDB;
      case "sqlite" -> SQLITE;
      case "mariadb", "mysql" -> MARIADB;
      default -> OTHER;
    };
  }

  /** The stored columns of a table. {@code ranges} says whether range types are read as bounds. */
  public TableShape describe(TableProbe probe, boolean ranges) throws SQLException {
    return switch (this) {
      case POSTGRESQL -> PostgresqlColumns.describe(probe, ranges);
      case DUCKDB -> DuckDbColumns.describe(probe);
      case SQLITE -> SqliteColumns.describe(probe);
      case MARIADB, OTHER -> JdbcColumns.describe(probe, this == MARIADB);
    };
  }
}
