package org.audb.test.rewrite;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

class DuckDbOracleTest {
  private static Connection connection;
  private static PrintedSql printed;

  @BeforeAll
  static void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:duckdb:");
    printed = new PrintedSql(SqlEngine.of(connection, "duckdb"));
  }

  @AfterAll
  static void disconnect() throws SQLException {
    connection.close();
  }

  @TestFactory
  Stream<DynamicTest> theMostGeneralQueriesKeepThePromises() {
    return RewriteOracle.check(printed, Queries.mostGeneral(), 4);
  }

  @Tag("slow")
  @TestFactory
  Stream<DynamicTest> allQueriesKeepThePromises() {
    return RewriteOracle.check(printed, Queries.all(), 8);
  }
}
