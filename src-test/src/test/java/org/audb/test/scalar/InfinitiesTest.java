package org.audb.test.scalar;

import java.util.stream.Stream;
import org.audb.test.oracle.InfiniteQueries;
import org.audb.test.oracle.Oracle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InfinitiesTest {
  static Stream<String> queries() {
    return Stream.concat(InfiniteQueries.SHARED.stream(), InfiniteQueries.NATIVE.stream());
  }

  @ParameterizedTest
  @MethodSource("queries")
  void laterStepsKeepThePromises(String query) {
    new Oracle().databases(20).worlds(40, 0).check(query);
  }
}
