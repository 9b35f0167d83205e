package org.audb.test.rewrite;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

class LocalOracleTest {
  @TestFactory
  Stream<DynamicTest> theMostGeneralQueriesKeepThePromises() {
    return RewriteOracle.check(PrintedSql.LOCAL, Queries.mostGeneral(), 4);
  }

  @Tag("slow")
  @TestFactory
  Stream<DynamicTest> allQueriesKeepThePromises() {
    return RewriteOracle.check(PrintedSql.LOCAL, Queries.all(), 8);
  }
}
