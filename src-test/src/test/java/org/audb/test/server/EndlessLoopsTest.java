package org.audb.test.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.test.server.Lines.assertRefused;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Whatever loop a query starts, the thread that runs it comes back. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EndlessLoopsTest {
  private static final String TEXTS = " FROM (VALUES (REPEAT('a', 60)), ('north')) t(s)";
  private static final String SAME_KEYS = "UNNEST(SPLIT(REPEAT('a,', 400000), ','))";

  private static final List<String> ENDLESS =
      List.of(
          "SELECT REGEXP_LIKE(REPEAT('a', 60), '^(.*a){25}b')",
          "SELECT s SIMILAR TO '(%a){25}b'" + TEXTS,
          "SELECT x" + TEXTS + ", UNNEST(ARRAY[REGEXP_LIKE(s, '^(.*a){25}b')]) u(x)",
          "SELECT x"
              + TEXTS
              + ", LATERAL (SELECT y SIMILAR TO '(%a){25}b' FROM UNNEST(ARRAY[s]) u(y)) v(x)",
          "SELECT JSON_QUERY('[{\"a\":\"' || s || '\"}]', 'lax $[?(@.a =~ /(.*a){25}b/)]')" + TEXTS,
          "SELECT SPLIT(REPEAT('a', 2000000), REPEAT('a', 1000000) || 'b')",
          "SELECT COUNT(*) FROM %s a(x) ASOF JOIN %1$s b(y) MATCH_CONDITION x >= y ON x = y"
              .formatted(SAME_KEYS));

  /** They run side by side, so that their seconds do not add up. */
  @Test
  void theTimeLimitEndsEachOfThem() throws Exception {
    try (Connection connection = Access.connect("jdbc:audb:mem:")) {
      List<FutureTask<Object>> runs = new ArrayList<>();
      for (String sql : ENDLESS) {
        // Planned beforehand, so that the time is up in the loop itself.
        connection.prepareStatement(sql).close();
      }
      for (String sql : ENDLESS) {
        Statement statement = connection.createStatement();
        statement.setQueryTimeout(2);
        FutureTask<Object> run =
            new FutureTask<>(() -> assertRefused("HYT00", () -> statement.executeQuery(sql)));
        Thread thread = new Thread(run);
        thread.setDaemon(true);
        thread.start();
        runs.add(run);
      }
      for (FutureTask<Object> run : runs) {
        run.get();
      }
    }
  }

  @Test
  void longTextsAreReadInOnePass() throws SQLException {
    try (Connection connection = Access.connect("jdbc:audb:mem:")) {
      String nines = "REPEAT('9', 3000000)";
      assertRefused("22000", () -> Lines.of(connection, "SELECT CAST(" + nines + " AS DECIMAL)"));
      assertRefused(
          "22000", () -> Lines.of(connection, "SELECT CAST(" + nines + " || 'x' AS DOUBLE)"));
      assertThat(
              Lines.of(
                  connection, "SELECT LENGTH(TRANSLATE(" + nines + ", REPEAT('8', 1000000), 'x'))"))
          .containsExactly("3000000");
    }
  }

  @Test
  void theStoppableFunctionsGiveTheUsualValues() throws SQLException {
    try (Connection connection = Access.connect("jdbc:audb:mem:")) {
      assertThat(
              Lines.of(
                  connection,
                  "SELECT SPLIT('a,,b,', ','), SPLIT_PART('a,b,c', ',', -1), SPLIT_PART('a', ',', 2),"
                      + " TRANSLATE('abca', 'aba', 'x'),"
                      + " JSON_QUERY('[{\"a\":\"Ab\"},{\"a\":\"x\"}]', 'lax $[?(@.a =~ /a./i)].a')"))
          .containsExactly("[a, , b, ]|c||xcx|[\"Ab\"]");
      String words = " FROM (VALUES ('north', '2020-02-29'), (NULL, NULL)) t(s, d)";
      assertThat(Lines.of(connection, "SELECT x" + words + ", UNNEST(SPLIT(UPPER(s), 'R')) u(x)"))
          .containsExactly("NO", "TH");
      assertThat(Lines.of(connection, "SELECT x" + words + ", UNNEST(ARRAY[LENGTH(s) + 1]) u(x)"))
          .containsExactly("6", "null");
      assertThat(Lines.of(connection, "SELECT x" + words + ", UNNEST(ARRAY[CAST(d AS DATE)]) u(x)"))
          .containsExactly("2020-02-29", "null");
    }
  }
}
