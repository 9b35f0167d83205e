package org.audb.test.algebra;

import java.io.IOException;
import java.util.List;
import org.audb.test.oracle.Oracle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each query of a list keeps the four promises in the enumerated worlds of random tables. */
class AlgebraWorldsTest {
  static List<String> queries() throws IOException {
    return QueryLists.read("aggregates.sql", "joins.sql", "subqueries.sql", "sets.sql");
  }

  static List<String> tightest() throws IOException {
    return QueryLists.read("tightest.sql");
  }

  @ParameterizedTest
  @MethodSource("queries")
  void keepsThePromises(String query) {
    new Oracle().databases(4).worlds(60, 1).check(query);
  }

  @ParameterizedTest
  @MethodSource("tightest")
  void isTheTightestPossible(String query) {
    new Oracle().expectTightest().databases(6).worlds(100, 0).check(query);
  }
}
