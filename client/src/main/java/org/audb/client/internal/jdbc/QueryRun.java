package org.audb.client.internal.jdbc;

import java.sql.SQLException;
import java.util.List;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** One execution of a query. Another thread may cancel it, even before it has begun. */
public interface QueryRun {
  /**
   * What is to run.
   *
   * @param statement gives the limits and the fetch size, and owns the result
   * @param schema where tables are looked up
   * @param parameters a null stands for a parameter that was given no value
   */
  record Order(
      AvaticaStatement statement,
      String schema,
      String sql,
      List<@Nullable TypedValue> parameters) {}

  /** The rows, and sentences for the user about them. */
  record Outcome(ScrollingResultSet rows, List<String> warnings) {}

  Outcome execute() throws SQLException;

  /** Does nothing once {@link #execute} has returned. */
  void cancel();
}
