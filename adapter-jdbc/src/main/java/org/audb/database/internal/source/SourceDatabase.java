package org.audb.database.internal.source;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import javax.sql.DataSource;
import org.apache.commons.dbcp2.BasicDataSource;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Target;

/** A database. Each call borrows a connection, so any number of threads may share it. */
public record SourceDatabase(DataSource connections) {
  private static final int FETCH_ROWS = 10_000;

  /** Something to do with a connection. */
  interface Work<T> {
    T apply(Connection connection) throws SQLException;
  }

  /** Connects to a JDBC URL, with connections that are kept until {@link #close}. */
  public static SourceDatabase open(String url, Properties properties) {
    BasicDataSource pool = new BasicDataSource();
    pool.setDriver(driverFor(url));
    pool.setUrl(url);
    pool.setMaxTotal(-1);
    pool.setRegisterConnectionMBean(false);
    properties
        .stringPropertyNames()
        .forEach(name -> pool.addConnectionProperty(name, properties.getProperty(name)));
    SourceDatabase database = new SourceDatabase(pool);
    database.with(Connection::getMetaData);
    return database;
  }

  /** A driver may log a URL that it cannot parse, so none is asked about one with a password. */
  private static Driver driverFor(String url) {
    String address = url.replaceFirst("(?s)\\?.*", "");
    if (address.matches("(?s)jdbc:postgresql://[^/]*@.*")) {
      throw new AuException(
          Category.IO,
          "PostgreSQL's JDBC URL takes no login before the host; give the options user and"
              + " password instead");
    }
    try {
      return DriverManager.getDriver(address);
    } catch (SQLException e) {
      String kind = url.replaceFirst("(?s)^(\\w*:\\w*).*", "$1");
      throw new AuException(
          Category.IO,
          "No JDBC driver takes this "
              + kind
              + ": URL. Check it, or put the driver's jar on the"
              + " class path; the audb command reads AUDB_CLASSPATH.",
          e);
    }
  }

  /** Ends the connections of a database that {@link #open} made. */
  public void close() throws SQLException {
    connections.unwrap(BasicDataSource.class).close();
  }

  /** The database's kind of SQL. Fails if there is no rewrite for it. */
  public Target requireTarget() {
    String product = with(connection -> connection.getMetaData().getDatabaseProductName());
    Target target = Target.find(product);
    if (target == null) {
      throw Target.refuse("A query for " + product + ", which is not PostgreSQL, DuckDB or Spark,");
    }
    return target;
  }

  /** The columns of a query's result. The database is told to stop when the budget ends. */
  public List<Column> query(String sql, List<ValueType> types, Budget budget) {
    return with(
        connection -> {
          Target target = Target.find(connection.getMetaData().getDatabaseProductName());
          List<String> settings = target == null ? List.of() : target.settings();
          // The settings end with the transaction, in which rows also arrive piece by piece.
          if (!settings.isEmpty() && connection.getMetaData().supportsTransactions()) {
            connection.setAutoCommit(false);
          }
          try (Statement statement = connection.createStatement();
              Watchdog watchdog = new Watchdog(statement, budget)) {
            statement.setEscapeProcessing(false);
            statement.setFetchSize(FETCH_ROWS);
            for (String setting : settings) {
              statement.execute(setting);
            }
            try (ResultSet rows = watchdog.executeQuery(sql)) {
              return ResultSetColumns.read(rows, types, budget);
            }
          } catch (SQLException e) {
            budget.poll();
            throw e;
          }
        });
  }

  <T> T with(Work<T> work) {
    try (Connection connection = connections.getConnection()) {
      return work.apply(connection);
    } catch (SQLException e) {
      throw DatabaseFaults.translate(e);
    }
  }

  /** A data source may show its password. */
  @Override
  public String toString() {
    return "a database";
  }
}
