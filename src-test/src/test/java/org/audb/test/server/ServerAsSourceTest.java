package org.audb.test.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.audb.test.cli.Run;
import org.audb.test.server.Access.Way;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With a server as SOURCE, the commands print what they print for the server's own folder. */
class ServerAsSourceTest {
  private static final String TOP = "SELECT name, x FROM t ORDER BY x DESC LIMIT 2";
  private static final String QUERIES =
      String.join(
          ";",
          "SELECT * FROM t",
          TOP,
          "SELECT x > 4 AS high, x / 3e0 AS third, CASE WHEN x > 4 THEN name END AS maybe FROM t",
          "SELECT INTERVAL '26:03' HOUR TO MINUTE, INTERVAL '14' MONTH, X'0F', ARRAY[1, 2], NULL,"
              + " TIME '09:30:00.5', CAST(1 AS TINYINT), 12345678901234567890.125, CAST('NaN' AS DOUBLE)",
          "SELECT * FROM t WHERE x > 100",
          "SELECT * FROM doubtful",
          "EXPLAIN " + TOP);

  @TempDir static Path folder;
  private static Access access;
  private static String address;

  @BeforeAll
  static void writeTables() throws Exception {
    Files.writeString(
        folder.resolve("t.csv"),
        """
        name,day,x,x_lb,x_ub,row_lb,row_sg,row_ub
        a,2024-01-05,5.5,4.0,7.0,1,2,3
        b,,3.0,1.0,6.0,0,0,1
        ,2024-03-01,6.5,6.5,6.5,1,1,1
        """);
    Files.writeString(folder.resolve("doubtful.csv"), "day\n01/02/2020\n03/04/2020\n");
    access = new Access(folder);
    address = access.url(Way.CLIENT).replace("jdbc:audb:", "");
  }

  @AfterAll
  static void stop() {
    access.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--digits=3",
        "--result=bounds",
        "--result=guess",
        "--format=csv",
        "--format=json"
      })
  void everyFormAndFormatIsAlike(String flag) {
    assertAlike("query", QUERIES, flag);
  }

  @Test
  void soAreNamesThatTheBoundsFormRefusesAndChances() {
    assertAlike("query", "SELECT x, x, name AS row_lb FROM t");
    assertThat(assertAlike("query", TOP, "--chances", "--worlds=100").out()).contains("100 worlds");
    Run refused = Run.merged("query", address, "SELECT nope FROM t", "--chances");
    assertThat(refused.out()).contains("nope", "line 1, column 8");
    assertThat(refused.status()).isOne();
  }

  @Test
  void soIsAPicture(@TempDir Path pictures) throws Exception {
    Run.audb("query", folder, TOP, "--plot", pictures.resolve("here.svg"));
    Run.audb("query", "jdbc:audb:" + address, TOP, "--plot", pictures.resolve("there.svg"));
    assertThat(pictures.resolve("there.svg"))
        .hasContent(Files.readString(pictures.resolve("here.svg")));
  }

  @Test
  void soIsTheShell(@TempDir Path scripts) throws Exception {
    Path script = scripts.resolve("script");
    Files.writeString(
        script, "!tables\n!describe t\n" + TOP + ";\n!set rowLimit 1\n!outputformat csv\n" + TOP);
    assertThat(assertAlike("shell", "--file", script).out()).contains("DECIMAL", "[4.0/5.5/7.0]");
  }

  @Test
  void theUrlForToolsGivesTheGuessWorld() {
    assertThat(Run.audb("query", address + ";result=guess", "SELECT x FROM t").out())
        .isEqualTo("x\n5.5\n5.5\n6.5\n");
    assertThat(Run.audb("rewrite", address, "SELECT x FROM t", "--dialect=duckdb").err())
        .contains("own SOURCE");
  }

  private static Run assertAlike(String command, Object... arguments) {
    List<Object> line = new ArrayList<>(List.of(command, folder));
    line.addAll(List.of(arguments));
    Run here = Run.merged(line.toArray());
    assertThat(here.status()).as(here.out()).isZero();
    line.set(1, address);
    assertThat(Run.merged(line.toArray()).out()).isEqualTo(here.out());
    return here;
  }
}
