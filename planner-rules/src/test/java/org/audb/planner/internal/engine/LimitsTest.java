package org.audb.planner.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private final TestDatabase database = new TestDatabase();

  @Test
  void refusesWhatIsPastALimit() {
    refuses("SELECT '" + "x".repeat(1_000_000) + "'", "longer than 1,000,000 characters");
    refuses("SELECT " + nest(50_000, "(", "1", ")"), "nests more than 200 deep");
    refuses("SELECT " + nest(201, "CASE WHEN TRUE THEN ", "1", " END"), "nests more than 200 deep");
    refuses("SELECT 1" + "+1".repeat(2_100), "chains more than 2,000 operators");
    refuses("SELECT 1" + "+1".repeat(400_000), "chains more than 2,000 operators");
    refuses("SELECT 1" + " UNION SELECT 1".repeat(50_000), "chains more than 2,000 operators");
    refuses("SELECT " + nest(60, "COALESCE(", "v", ", 1)") + " FROM r", "200,000 terms");
    refuses(
        "SELECT " + nest(60, "CASE ", "1", " WHEN 1 THEN 2 WHEN 2 THEN 1 END"), "200,000 terms");
    refuses(
        "WITH a0 AS (SELECT 1 x)"
            + repeat(40, i -> ", a" + (i + 1) + " AS (SELECT a.x FROM a" + i + " a, a" + i + " b)")
            + " SELECT * FROM a40",
        "more than 5,000 SELECTs");
  }

  @Test
  void refusesViewsThatNestTooDeeply() {
    IntStream.range(0, 101).forEach(i -> database.view("v" + i, "SELECT * FROM v" + (i + 1)));
    refuses("SELECT * FROM v0", "Views nest more than 100 deep");
  }

  @Test
  void aLargeQueryRunsOnASmallStack() throws Exception {
    List<String> queries =
        List.of(
            "SELECT id" + "+id".repeat(999) + " AS x FROM plain WHERE id = 1",
            "SELECT " + nest(199, "ABS(", "-1000", ")") + " AS x",
            "SELECT x FROM " + nest(100, "(SELECT x+x-x AS x FROM ", "(SELECT 1000 x)", ")"),
            "SELECT SUM(x) AS x FROM (SELECT 1 x" + " UNION ALL SELECT 1".repeat(999) + ")");
    FutureTask<List<List<String>>> answers =
        new FutureTask<>(() -> queries.stream().map(database::text).toList());
    new Thread(null, answers, "small", 256 << 10).start();
    assertThat(answers.get()).hasSize(4).containsOnly(List.of("x", "1000"));
  }

  @Test
  void aLongUnionKeepsItsOrder() {
    String union = "SELECT 0 x" + repeat(99, i -> " UNION ALL SELECT " + (i + 1));
    assertThat(String.join(" ", database.text(union))).isEqualTo("x" + repeat(100, i -> " " + i));
    assertThat(database.text(union + " ORDER BY x DESC LIMIT 1")).containsExactly("x", "99");
  }

  @Test
  void planningAndRecursionObeyTheBudget() {
    Budget cancelled = Budget.unlimited();
    cancelled.cancel();
    assertThatThrownBy(() -> database.engine.prepare("SELECT 1 + 1", cancelled))
        .hasMessage("The query was cancelled");
    PreparedQuery endless =
        database.engine.prepare(
            "WITH RECURSIVE t(n) AS (SELECT 1 UNION ALL SELECT n FROM t) SELECT * FROM t");
    assertThatThrownBy(() -> endless.execute(List.of(), new Budget(Duration.ZERO, 1 << 16)))
        .hasMessageContaining("WITH RECURSIVE needs about");
  }

  @Test
  void mangledSqlGivesAnAnswerOrAClearError() {
    String[] words =
        ("SELECT g , SUM ( v ) OVER ( ORDER BY id ROWS 1 PRECEDING ) , CASE WHEN v > 1 THEN 'a' END"
                + " FROM CERTAIN ( SELECT * FROM r ) JOIN plain USING ( id ) WHERE v IN ( 1 , 2 )"
                + " AND DATE '2020-01-01' + INTERVAL '1' DAY IS NOT NULL ORDER BY 1 LIMIT 3")
            .split(" ");
    Random random = new Random(1);
    for (int round = 0; round < 1_000; round++) {
      String[] mangled = words.clone();
      mangled[random.nextInt(words.length)] = words[random.nextInt(words.length)];
      mangled[random.nextInt(words.length)] = round % 2 == 0 ? "" : words[random.nextInt(9)];
      String sql = String.join(" ", mangled);
      Throwable fault = catchThrowable(() -> database.text(sql));
      if (fault != null) {
        assertThat(fault).as(sql).isInstanceOf(AuException.class);
        assertThat(fault.getMessage()).as(sql).doesNotContain("cannot be planned", "org.", "java.");
      }
    }
  }

  private void refuses(String sql, String limit) {
    assertThatThrownBy(() -> database.engine.prepare(sql))
        .hasMessageContaining(limit)
        .isInstanceOfSatisfying(
            AuException.class, e -> assertThat(e.category()).isEqualTo(Category.LIMIT));
  }

  private static String nest(int depth, String open, String middle, String close) {
    return open.repeat(depth) + middle + close.repeat(depth);
  }

  private static String repeat(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
  }
}
