package org.audb.test.rewrite;

import java.util.stream.Stream;
import org.audb.test.oracle.AuEngine;
import org.audb.test.oracle.Oracle;
import org.junit.jupiter.api.DynamicTest;

/** Judges one way of running the rewrite against possible worlds. */
final class RewriteOracle {
  private RewriteOracle() {}

  static Stream<DynamicTest> check(AuEngine engine, Stream<String> queries, int databases) {
    return queries.map(
        sql ->
            DynamicTest.dynamicTest(
                sql,
                () -> {
                  Oracle oracle = new Oracle().engine(engine).databases(databases);
                  oracle.check(sql);
                  if (Queries.EXACT.contains(sql)) {
                    oracle.expectTightest().check(sql);
                  }
                }));
  }
}
