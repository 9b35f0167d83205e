package org.audb.benchmarks.internal.peer;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Objects;
import java.util.function.Function;
import org.audb.benchmarks.internal.report.Stopwatch;

/**
 * An engine with a table loaded.
 *
 * @param spelling how this engine is asked to do a job
 */
public record Peer(Connection connection, Function<Job, String> spelling) implements AutoCloseable {
  /** The median milliseconds from sending the SQL to having read every cell. */
  public double time(Job job) throws Exception {
    return Stopwatch.median(() -> readAll(spelling.apply(job)));
  }

  /**
   * The same with {@code getObject} for every cell, as tools that know no column's type read it.
   */
  public double timeAsObjects(Job job) throws Exception {
    return Stopwatch.median(() -> readObjects(spelling.apply(job)));
  }

  private long readObjects(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      int width = rows.getMetaData().getColumnCount();
      long checksum = 0;
      while (rows.next()) {
        for (int column = 1; column <= width; column++) {
          checksum += Objects.hashCode(rows.getObject(column));
        }
      }
      return checksum;
    }
  }

  /** Runs a query and returns a checksum of its cells, each read with the getter for its type. */
  public long readAll(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      ResultSetMetaData columns = rows.getMetaData();
      int[] types = new int[columns.getColumnCount() + 1];
      for (int column = 1; column < types.length; column++) {
        types[column] = columns.getColumnType(column);
      }
      long checksum = 0;
      while (rows.next()) {
        checksum += readRow(rows, types);
      }
      return checksum;
    }
  }

  private static long readRow(ResultSet row, int[] types) throws SQLException {
    long checksum = 0;
    for (int column = 1; column < types.length; column++) {
      checksum +=
          switch (types[column]) {
            case Types.INTEGER -> row.getInt(column);
            case Types.BIGINT -> row.getLong(column);
            case Types.DOUBLE -> (long) row.getDouble(column);
            default -> row.getObject(column) == null ? 0 : 1;
          };
    }
    return checksum;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
