package org.audb.test.rewrite;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.audb.database.internal.rewrite.sql.Target;

/** A real engine that runs printed statements. */
interface SqlEngine {
  Target target();

  Table query(String sql) throws SQLException;

  /** Makes a table of a query's rows, in place of any with that quoted name. */
  void store(String name, String query) throws SQLException;

  static SqlEngine of(Connection connection, String dialect) {
    return new SqlEngine() {
      @Override
      public Target target() {
        return Target.find(dialect);
      }

      @Override
      public Table query(String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
            ResultSet result = statement.executeQuery(sql)) {
          return Table.of(result);
        }
      }

      @Override
      public void store(String name, String query) throws SQLException {
        try (Statement statement = connection.createStatement()) {
          statement.execute("DROP TABLE IF EXISTS " + name);
          statement.execute("CREATE TABLE " + name + " AS " + query);
        }
      }
    };
  }
}
