package org.audb.test.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.avatica.AvaticaClientRuntimeException;
import org.assertj.core.api.AbstractStringAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Files, results and faults as text. */
final class Lines {
  private Lines() {}

  /** A table of the numbers n from 1 up. */
  static void writeNumbers(Path file, int count) throws IOException {
    Files.write(
        file,
        Stream.concat(Stream.of("n"), IntStream.rangeClosed(1, count).mapToObj(String::valueOf))
            .toList());
  }

  static List<String> of(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return of(statement.executeQuery(sql));
    }
  }

  /** The named columns of each row that is left, or all if none is named. */
  static List<String> of(ResultSet result, String... labels) throws SQLException {
    List<String> lines = new ArrayList<>();
    int width = labels.length == 0 ? result.getMetaData().getColumnCount() : labels.length;
    while (result.next()) {
      StringJoiner line = new StringJoiner("|");
      for (int index = 0; index < width; index++) {
        line.add(
            labels.length == 0 ? result.getString(index + 1) : result.getString(labels[index]));
      }
      lines.add(line.toString());
    }
    result.close();
    return lines;
  }

  /** Asserts a SQLSTATE. The stock driver leaves faults unchecked when it connects or fetches. */
  static AbstractStringAssert<?> assertRefused(String state, ThrowingCallable call) {
    Throwable fault = catchThrowable(call);
    assertThat(fault).isInstanceOfAny(SQLException.class, AvaticaClientRuntimeException.class);
    Throwable told =
        fault.getCause() instanceof AvaticaClientRuntimeException ? fault.getCause() : fault;
    String actual =
        told instanceof SQLException checked
            ? checked.getSQLState()
            : ((AvaticaClientRuntimeException) told).getSqlState();
    assertThat(actual).as(fault.toString()).isEqualTo(state);
    return assertThat(told.getMessage()).doesNotContain("\tat ");
  }
}
