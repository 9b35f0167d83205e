package org.audb.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.assertj.core.api.AbstractStringAssert;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Results and faults in forms that are easy to assert. */
final class Queries {
  private Queries() {}

  /** The labels, and then the rows. */
  static List<String> table(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      ResultSet result = statement.executeQuery(sql);
      int width = result.getMetaData().getColumnCount();
      List<String> lines = new ArrayList<>();
      do {
        StringJoiner line = new StringJoiner(" ");
        for (int index = 1; index <= width; index++) {
          line.add(
              lines.isEmpty()
                  ? result.getMetaData().getColumnLabel(index)
                  : result.getString(index));
        }
        lines.add(line.toString());
      } while (result.next());
      return lines;
    }
  }

  /** Asserts the SQLSTATE of a failure, and goes on to its message. */
  static AbstractStringAssert<?> assertFails(String state, ThrowingCallable call) {
    SQLException fault = Assertions.catchThrowableOfType(SQLException.class, call);
    Assertions.assertThat((Throwable) fault).isNotNull();
    Assertions.assertThat(fault.getSQLState()).as(fault.getMessage()).isEqualTo(state);
    return Assertions.assertThat(fault.getMessage());
  }
}
