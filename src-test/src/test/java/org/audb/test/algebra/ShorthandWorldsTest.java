package org.audb.test.algebra;

import java.io.IOException;
import java.util.List;
import org.audb.test.oracle.Oracle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The shorthand keeps the four promises, and gives DuckDB's answer in each world. */
class ShorthandWorldsTest {
  static List<String> queries() throws IOException {
    return QueryLists.read("shorthand.sql");
  }

  static List<String> tightest() throws IOException {
    return QueryLists.read("shorthand-tightest.sql");
  }

  @ParameterizedTest
  @MethodSource("queries")
  void keepsThePromises(String query) {
    new Oracle().databases(4).worlds(40, 1).check(query);
  }

  @ParameterizedTest
  @MethodSource("tightest")
  void isTheTightestPossible(String query) {
    new Oracle().expectTightest().databases(5).worlds(80, 0).check(query);
  }
}
