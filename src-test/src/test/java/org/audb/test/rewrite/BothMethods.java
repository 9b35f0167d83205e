package org.audb.test.rewrite;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.audb.test.oracle.Answer;
import org.audb.test.oracle.Database;

/**
 * Runs queries by both methods on tables in a real database. The rewrite must give the native
 * method's guesses or its kind of error, or else refuse by name.
 */
final class BothMethods implements AutoCloseable {
  private static final String REFUSED = "refused";

  private final Connection here;
  private final Connection there;
  private final List<String> faults = new ArrayList<>();
  private int compared;

  BothMethods(ValueChecks source, Database database) throws SQLException {
    new PrintedSql(SqlEngine.of(source.owner(), source.dialect())).store(database);
    here = source.open("");
    there = source.open(";method=rewrite");
  }

  void check(String sql) {
    String rewritten = outcome(there, sql);
    if (rewritten.equals(REFUSED)) {
      return;
    }
    String expected = outcome(here, sql);
    compared += expected.startsWith("[") ? 1 : 0;
    if (!kind(expected).equals(kind(rewritten))) {
      faults.add(sql + "\n  native:  " + expected + "\n  rewrite: " + rewritten);
    }
  }

  List<String> faults() {
    return faults;
  }

  /** How many queries had an answer to compare. */
  int compared() {
    return compared;
  }

  @Override
  public void close() throws SQLException {
    here.close();
    there.close();
  }

  /** An error without its words. */
  private static String kind(String outcome) {
    return outcome.replaceFirst("(?s)^(error \\w+): .*", "$1");
  }

  private static String outcome(Connection connection, String sql) {
    try (Statement statement = connection.createStatement()) {
      return Samples.guesses(Answer.of(statement.executeQuery(sql))).stream()
          .sorted()
          .toList()
          .toString();
    } catch (SQLException e) {
      boolean refused =
          e.getSQLState().startsWith("42") || e.getMessage().contains("has no rewrite");
      return refused ? REFUSED : "error " + e.getSQLState() + ": " + e.getMessage();
    }
  }
}
