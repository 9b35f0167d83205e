package org.audb.test.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.test.cli.Run.audb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only the rows can show: the numbers in PARSE_RANGE's texts, and gaps that lead. */
class TextsAndGapsTest {
  private static final String BANDS = "SELECT PARSE_RANGE(band, 0, NULL) FROM t";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          n;band/2,5;1.500-2.000         | [1500.000000/1750.000000/2000.000000]
          n;band/2,5;1,500-2,000         | [1.500000/1.750000/2.000000]
          n,band/2.5,1.500-2.000         | [1.500000/1.750000/2.000000]
          n,band/2,"1,500-2,000"         | [1500.000000/1750.000000/2000.000000]
          n;band/2;1.500-2.000/3;0,5-1,5 | [1500.000000/1750.000000/2000.000000]
          n;band/2.5;2,500-/3;41,200     | [0.000000/1250.000000/2500.000000]
          n,band/2,1.500-2.000           | --decimal-mark
          n;band/2;1,500-2,000           | --decimal-mark
          """)
  void rangesFollowTheFilesDecimalMark(String file, String expected) throws IOException {
    Run run = query(file, BANDS);
    assertThat(run.status() == 0 ? run.out() : run.err()).contains(expected);
    assertThat(run.status() == 0).isEqualTo(expected.startsWith("["));
  }

  @Test
  void theOptionSettlesTheMark() throws IOException {
    assertThat(query("n,band/2,1.500-2.000", BANDS, "--decimal-mark", ",").out())
        .contains("[1500.0");
  }

  @Test
  void rangesKeepThePlacesThatTheirTextsHave() throws IOException {
    String file = "n,band/1,0.00000012-0.00000018";
    Run run = query(file, BANDS);
    assertThat(run.out()).contains("[0.00000012/0.00000015/0.00000018]");
    assertThat(run.err()).isEmpty();
    assertThat(query(file, "SELECT 3 / PARSE_RANGE(band, 0, NULL) FROM t").out())
        .contains("/20000000.0");
  }

  @Test
  void placesPastTheLimitAreRoundedOutwardWithAWarning() throws IOException {
    Run run = query("n,band/1,<0." + "0".repeat(29) + "1", BANDS);
    assertThat(run.out()).contains("/0." + "0".repeat(23) + "1]");
    assertThat(run.err()).contains("24 places", "outward");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          * FROM t ORDER BY v DESC LIMIT 1                                  | true
          k FROM t ORDER BY v + 1 DESC FETCH FIRST 2 ROWS ONLY              | true
          RANK() OVER (ORDER BY v DESC) FROM t                              | true
          k FROM t QUALIFY ROW_NUMBER() OVER (ORDER BY v DESC) <= 1         | true
          k FROM t GROUP BY k ORDER BY SUM(v) DESC LIMIT 1                  | true
          * FROM t ORDER BY v DESC                                          | false
          * FROM t ORDER BY v LIMIT 1                                       | false
          * FROM t ORDER BY v DESC NULLS LAST LIMIT 1                       | false
          * FROM t ORDER BY v DESC NULLS FIRST LIMIT 1                      | false
          * FROM t WHERE k <> 'b' ORDER BY v DESC LIMIT 1                   | false
          SUM(v) OVER (ORDER BY v DESC) FROM t                              | false
          """)
  void gapsThatLeadARankingAreTold(String query, boolean told) throws IOException {
    Run run = query("k,v,v_lb,v_ub/a,5,4,6/b,,,/c,7,6,8", "SELECT " + query);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err().contains("NULLS LAST") && run.err().contains("IMPUTE")).isEqualTo(told);
  }

  private Run query(String lines, String sql, String... flags) throws IOException {
    Files.writeString(folder.resolve("t.csv"), lines.replace('/', '\n') + "\n");
    return audb(Stream.concat(Stream.of("query", folder, sql), Stream.of(flags)).toArray());
  }
}
