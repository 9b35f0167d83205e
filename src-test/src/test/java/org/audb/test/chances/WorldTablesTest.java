package org.audb.test.chances;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.audb.core.internal.chance.DrawProgress;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The columns, options, errors and limits of WORLDS and CHANCES. */
class WorldTablesTest extends ChancesFolder {
  @BeforeEach
  void writeTable() throws IOException {
    table("t", "id,g,x;1,a,[0/1/2];2,a,5;3,b,[4/5/6]");
  }

  @Test
  void chancesHasMediansThenPercentilesThenPositions() throws SQLException {
    List<String> rows = text("SELECT * FROM CHANCES(SELECT x, id FROM t ORDER BY x DESC LIMIT 2)");
    assertThat(String.join(" ", columns))
        .isEqualTo("x id chance x_p05 x_p95 row_pos row_pos_p05 row_pos_p95");
    assertThat(rows).containsExactly("5 2 1.0 5 5 1 1 2", "5 3 1.0 4 6 2 1 2");
  }

  @Test
  void aKeyCountsOnceInAWorldAndItsValuesSkipNulls() throws SQLException {
    assertThat(text("SELECT * FROM CHANCES(SELECT g, NULLIF(x, 5) AS y FROM t)"))
        .containsExactlyInAnyOrder("a 1 1.0 0 2", "b " + medianOfB() + " 1.0 4 6");
    assertThat(text("SELECT * FROM CHANCES(SELECT id FROM t WHERE x > 9)")).isEmpty();
    assertThat(text("SELECT * FROM CHANCES(SELECT MAX(x) AS m FROM t WHERE x > 9)"))
        .containsExactly("null 1.0 null null");
  }

  @Test
  void theSummaryIsThatOfTheWorlds() throws SQLException {
    String inner = "((SELECT g, 'n' || x AS s, x * 1e0 AS y FROM t WHERE x > 0), level => 0.8)";
    String percentile = "PERCENTILE_DISC(%s) WITHIN GROUP (ORDER BY %s)";
    assertThat(query("SELECT g, chance, y, y_p05, s_p95 FROM CHANCES" + inner + " ORDER BY g"))
        .isEqualTo(
            query(
                "SELECT g, COUNT(DISTINCT world) / 1e4, %s, %s, %s FROM WORLDS%s GROUP BY g ORDER BY g"
                    .formatted(
                        percentile.formatted("0.5", "y"),
                        percentile.formatted("0.05", "y"),
                        percentile.formatted("0.95", "s"),
                        inner)));
  }

  @Test
  void worldsCountFromOneAndKeepTheirPositions() throws SQLException {
    assertThat(text("SELECT * FROM WORLDS((SELECT id FROM t ORDER BY x LIMIT 1), worlds => 2)"))
        .containsExactly("1 1 1", "2 1 1");
    assertThat(columns).containsExactly("world", "id", "row_pos");
    assertThat(number("SELECT MAX(t.world) FROM WORLDS(t)")).isEqualTo(10_000);
    query("SELECT * FROM WORLDS((SELECT id AS row_pos FROM t ORDER BY x), worlds => 1)");
    assertThat(columns).containsExactly("world", "row_pos", "row_pos2");
  }

  @Test
  void theSeedAloneDecidesTheWorlds() throws SQLException {
    String sql =
        "SELECT * FROM WORLDS((SELECT x FROM t WHERE id > ?), SEED => ?, worlds => ?, level => ?)";
    List<List<Object>> drawn = query(sql, 0, 7, 300, 0.9);
    assertThat(drawn)
        .hasSize(900)
        .isEqualTo(query(sql, 0, 7, 300, 0.9))
        .isNotEqualTo(query(sql, 0, -7, 300, 0.9));
    assertThat(drawn.subList(0, 15)).isEqualTo(query(sql, 0, 7, 5, 0.9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "CHANCES(t, level => 90) | level must lie strictly between 0 and 1",
        "CHANCES(t, level => 0) | level must lie strictly between 0 and 1",
        "CHANCES(t, level => NULL) | level must be a number",
        "CHANCES(t, worlds => 0) | worlds must be from 1",
        "CHANCES(t, worlds => 2.5) | worlds must be a whole number",
        "CHANCES(t, worlds => 10000000000) | which is the limit",
        "WORLDS((SELECT a.x FROM t a, t b), worlds => 100000000) | WORLDS, with 100,000,000 worlds,",
        "CHANCES(t, seed => 1e30) | seed must fit",
        "CHANCES(SELECT id FROM t, level => 0.9) | parentheses of its own",
        "CHANCES(SELECT id FROM t ORDER BY x LIMIT 1, seed => 2) | parentheses of its own",
        "CHANCES(t, level = 0.9) | level => 0.9",
        "CHANCES(t, seeds => 1) | no option 'seeds'",
        "CHANCES(t, seed => 1, seed => 2) | given twice",
        "CHANCES(SELECT id AS chance FROM t) | column 'chance'",
        "WORLDS(SELECT id AS world FROM t) | column 'world'",
        "t WHERE EXISTS (SELECT * FROM WORLDS(SELECT t.id)) | outer query",
        "CHANCES(SELECT id FROM t WHERE WITH_CHANCE(id)) | WITH_CHANCE must lie from 0 to 1",
        "CHANCES(SELECT ANY_OF(g, id - 2) FROM t) | weight of ANY_OF",
      })
  void badInputIsNamed(String from, String cause) {
    assertThatThrownBy(() -> query("SELECT * FROM " + from)).hasMessageContaining(cause);
  }

  @Test
  void repeatedNamesAreNumbered() throws SQLException {
    query("SELECT * FROM CHANCES((SELECT a.id, b.id, a.x, b.x FROM t a, t b), worlds => 2)");
    assertThat(String.join(" ", columns)).isEqualTo("id id0 x x0 chance x_p05 x_p95 x0_p05 x0_p95");
  }

  @Test
  void aSetOperationWithoutAllIsADistinct() throws SQLException {
    assertChances("SELECT x FROM t INTERSECT SELECT id FROM t", Map.of("1", 0.75, "2", 0.125));
  }

  @Test
  void theNewWordsAreStillNames() throws Exception {
    table("worlds", "chances,level,seed,with_chance,joint_interval;1,2,3,4,5");
    Files.writeString(folder.resolve("plus_minus.sql"), "SELECT 6 AS plus_minus");
    assertThat(
            text(
                "WITH chances (worlds) AS (SELECT 7) SELECT chances, level, seed, with_chance,"
                    + " joint_interval, plus_minus, worlds FROM worlds, plus_minus, chances"))
        .containsExactly("1 2 3 4 5 6 7");
    assertThat(number("SELECT MAX(chances) FROM WORLDS(worlds, worlds => 2)")).isEqualTo(1);
  }

  @Test
  void aMarginThatIsLeftOutGetsItsWarning() throws Exception {
    table("u", "rent,moe,x;900,40,[1/2/3]");
    query("SELECT * FROM CHANCES((SELECT rent, x FROM u), worlds => 1)");
    assertThat(warnings).singleElement().asString().contains("rent ± moe");
    query("SELECT * FROM CHANCES((SELECT PLUS_MINUS(rent, moe), x FROM u), worlds => 1)");
    assertThat(warnings).isEmpty();
  }

  @Test
  void aLongRunObeysItsTimeLimit() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:audb:" + folder);
        Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(1);
      assertThatThrownBy(
              () -> statement.executeQuery("SELECT * FROM CHANCES(t, worlds => 100000000)"))
          .hasMessageContaining("time limit");
    }
  }

  @Test
  void aLongRunShowsProgressAndCanBeCancelled() throws Exception {
    try (Connection connection = DriverManager.getConnection("jdbc:audb:" + folder);
        Statement statement = connection.createStatement()) {
      FutureTask<ResultSet> run =
          new FutureTask<>(
              () -> statement.executeQuery("SELECT * FROM CHANCES(t, worlds => 99999999)"));
      new Thread(run).start();
      DrawProgress progress = null;
      while (!run.isDone() && (progress == null || progress.done() == 0)) {
        Thread.sleep(5);
        progress = DrawProgress.current();
      }
      statement.cancel();
      assertThatThrownBy(run::get).hasMessageContaining("cancelled");
      assertThat(progress.total()).isEqualTo(99_999_999);
      assertThat(DrawProgress.current()).isNull();
    }
  }

  private String medianOfB() throws SQLException {
    return text("SELECT PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY x) FROM WORLDS(t)"
            + " WHERE g = 'b' AND x <> 5")
        .get(0);
  }
}
