package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.audb.test.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RewriteCommandTest {
  private static final String TOP = "SELECT term FROM sales ORDER BY sales DESC LIMIT 2";

  @ParameterizedTest
  @CsvSource({"postgresql, \"sales_lb\"", "duckdb, \"sales_lb\"", "spark, `sales_lb`"})
  void oneStatementReadsTheStoredColumns(String dialect, String column) {
    Run run = Run.audb("rewrite", Run.SALES, TOP, "--dialect", dialect);
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("t." + column).doesNotContain(";");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void sparksStatementNamesItsSettings() {
    assertThat(Run.audb("rewrite", Run.SALES, TOP, "--dialect", "spark").out())
        .startsWith("-- Run first: SET spark.sql.ansi.enabled = true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          IGNORE NULLS  | SELECT LAG(sales) IGNORE NULLS OVER (ORDER BY term) AS x FROM sales
          SUM in GROUPS | SELECT SUM(sales) OVER (ORDER BY term GROUPS 1 PRECEDING) AS x FROM sales
          EXCLUDE       | SELECT SUM(sales) OVER (ORDER BY term ROWS 1 PRECEDING EXCLUDE TIES) AS x FROM sales
          MEDIAN        | SELECT MEDIAN(sales) AS x FROM sales
          DISTINCT      | SELECT COUNT(DISTINCT sales) AS x FROM sales
          ROLLUP        | SELECT term FROM sales GROUP BY ROLLUP (term)
          a second      | SELECT CAST(UNCERTAIN(x, x, x) AS TIME(0)) AS y FROM (VALUES (TIME '10:00:00.5')) t (x)
          to TIMESTAMP  | SELECT CAST(BEST_GUESS(term) AS TIMESTAMP) AS x FROM sales
          RANGE         | SELECT COUNT(*) OVER (ORDER BY term RANGE 2e0 PRECEDING) AS x FROM sales
          EXCEPT        | SELECT term FROM sales EXCEPT SELECT sales FROM sales
          subquery      | SELECT (SELECT MAX(term) FROM sales WHERE term < s.term) AS x FROM sales s
          """)
  void whatHasNoRewriteIsRefusedByName(String name, String sql) {
    Run run = Run.audb("rewrite", Run.SALES, sql, "--dialect", "duckdb");
    assertThat(run.status()).isOne();
    assertThat(run.out()).isEmpty();
    assertThat(run.err().lines().findFirst().orElseThrow()).contains(name, "has no rewrite");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:postgresql://127.0.0.1?password=swordfish",
        "jdbc:postgresql://127.0.0.1/a/b?password=swordfish",
        "jdbc:postgresql://me:swordfish@127.0.0.1/a",
        "jdbc:unknown://127.0.0.1/a?password=swordfish"
      })
  void aMalformedUrlsPasswordIsNeitherShownNorLogged(String url) {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    StreamHandler handler = new StreamHandler(log, new SimpleFormatter());
    Logger root = Logger.getLogger("");
    root.addHandler(handler);
    try {
      Run run = Run.merged("rewrite", url, TOP, "--dialect", "duckdb", "--verbose");
      handler.flush();
      assertThat(run.status()).isOne();
      assertThat(run.out() + log.toString(StandardCharsets.UTF_8))
          .contains("URL")
          .doesNotContain("swordfish");
    } finally {
      root.removeHandler(handler);
    }
  }
}
