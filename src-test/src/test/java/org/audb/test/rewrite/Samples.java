package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.AuValue;
import org.audb.test.oracle.Answer;
import org.audb.test.oracle.AuRow;
import org.audb.test.oracle.Database;
import org.audb.test.oracle.Domain;
import org.audb.test.oracle.RandomTables;

/** Tables with too many worlds to enumerate, on which two ways of answering are compared. */
final class Samples {
  private Samples() {}

  static Database database(String sql, int rows, double doubt, long seed) {
    return new RandomTables(Domain.STANDARD, rows, rows, doubt, true, false)
        .forQuery(sql, new Random(seed));
  }

  /** Keys are spread out, so that most rows are far apart and frames cross buckets. */
  static Database spread(String sql, int rows, double doubt, long seed) {
    List<Domain> domains =
        List.of(
            Domain.integers("g", 0, 5),
            Domain.integers("k", 0, rows),
            Domain.integers("v", -50, 50));
    return new RandomTables(domains, rows, rows, doubt, true, false)
        .forQuery(sql, new Random(seed));
  }

  static Answer natively(Database database, String sql) {
    return Answer.of(PrintedSql.prepare(database, sql).execute(List.of(), Budget.unlimited()));
  }

  static void assertSame(Answer actual, Answer expected) {
    List<String> rows = describe(actual.rows());
    if (expected.ordered()) {
      assertThat(rows).containsExactlyElementsOf(describe(expected.rows()));
    } else {
      assertThat(rows).containsExactlyInAnyOrderElementsOf(describe(expected.rows()));
    }
  }

  static void assertSameGuesses(Answer actual, Answer expected) {
    assertThat(guesses(actual)).containsExactlyInAnyOrderElementsOf(guesses(expected));
  }

  static List<String> guesses(Answer answer) {
    return AuRow.guesses(answer.rows()).stream()
        .map(row -> row.stream().map(Samples::round).toList().toString())
        .toList();
  }

  private static List<String> describe(List<AuRow> rows) {
    return rows.stream()
        .map(
            row ->
                row.values().stream().map(Samples::describe).toList()
                    + " "
                    + List.of(row.lb(), row.sg(), row.ub()))
        .toList();
  }

  private static String describe(AuValue value) {
    return round(value.lb())
        + "/"
        + round(value.guess())
        + "/"
        + round(value.ub())
        + (value.maybeNull() ? "?" : "");
  }

  private static Object round(Object value) {
    return value instanceof Double real && Double.isFinite(real)
        ? BigDecimal.valueOf(real).round(MathContext.DECIMAL32).stripTrailingZeros()
        : value;
  }
}
