package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.test.oracle.Answer;
import org.audb.test.oracle.AuEngine;
import org.audb.test.oracle.Database;
import org.audb.test.oracle.Oracle;
import org.audb.test.oracle.QueryTrees;
import org.junit.jupiter.api.DynamicTest;

/** Stores the oracle's tables in a real database, and queries them through the driver. */
record StoredTables(ValueChecks source, String method) implements AuEngine {
  /** The native method must keep the promises, and the rewrite too, unless it refuses the query. */
  static Stream<DynamicTest> checkRandomQueries(ValueChecks source, int count) {
    Random random = new Random(Long.getLong("oracle.seed", 1));
    StoredTables here = new StoredTables(source, "native");
    StoredTables there = new StoredTables(source, "rewrite");
    return Stream.generate(() -> QueryTrees.ofDepth(random.nextInt(1, 4), random))
        .filter(query -> hasRewrite(query.sql()))
        .limit(count)
        .map(
            query ->
                DynamicTest.dynamicTest(
                    query.sql(),
                    () -> {
                      Database database = Samples.database(query.sql(), 6, 0.25, 1);
                      for (StoredTables engine : List.of(here, there)) {
                        new Oracle().engine(engine).worlds(30, 0).check(query, database);
                      }
                      Samples.assertSameGuesses(
                          there.run(database, query.sql()), here.run(database, query.sql()));
                    }));
  }

  @Override
  public Answer run(Database database, String sql) {
    if (!PrintedSql.canBeStored(database)) {
      return Samples.natively(database, sql);
    }
    try {
      new PrintedSql(SqlEngine.of(source.owner(), source.dialect())).store(database);
      try (Connection connection = source.open(";method=" + method);
          Statement statement = connection.createStatement()) {
        return Answer.of(statement.executeQuery(sql));
      }
    } catch (SQLException e) {
      if (Category.DIVISION_BY_ZERO.sqlState().equals(e.getSQLState())) {
        throw new AuException(Category.DIVISION_BY_ZERO, e.getMessage(), e);
      }
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  private static boolean hasRewrite(String sql) {
    try {
      PrintedSql.rewrite(Samples.database(sql, 6, 0.25, 1), sql).print(Target.find("duckdb"));
      return true;
    } catch (AuException refusal) {
      assertThat(refusal).hasMessageContaining("has no rewrite");
      return false;
    }
  }
}
