package org.audb.test.chances;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.audb.planner.internal.engine.EngineOptions;
import org.audb.test.algebra.QueryLists;
import org.audb.test.oracle.Answer;
import org.audb.test.oracle.Assignment;
import org.audb.test.oracle.AuEngine;
import org.audb.test.oracle.AuRow;
import org.audb.test.oracle.AuTable;
import org.audb.test.oracle.Database;
import org.audb.test.oracle.Domain;
import org.audb.test.oracle.Query;
import org.audb.test.oracle.QueryTrees;
import org.audb.test.oracle.RandomTables;
import org.audb.test.scalar.RandomExpressionsTest;
import org.audb.test.window.WindowQueries;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A drawn answer lies within the bounds of its query. It is also just what the query gives on that
 * world's tables, so nothing that is done once for all worlds changes it.
 */
class DrawnAnswersTest {
  private static final int WORLDS = 12;

  private final AuEngine engine = AuEngine.inMemory(EngineOptions.DEFAULT);
  private final AuEngine ordinary = AuEngine.inMemory(EngineOptions.DEFAULT.withOptimize(false));
  private final Random random = new Random(Long.getLong("oracle.seed", 1));

  @Test
  void forRandomQueries() {
    checkTrees(25);
  }

  @Tag("slow")
  @Test
  void forManyMore() {
    random.setSeed(random.nextLong());
    checkTrees(400);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id, d, h, f, t, b, dt, ts, tm FROM n",
        "SELECT id, k FROM n WHERE v > 0 ORDER BY k DESC, d LIMIT 3 OFFSET 1",
        "SELECT id FROM r ORDER BY t, f LIMIT 5",
        "SELECT g, SUM(v) AS x, COUNT(v) AS c, MIN(t) AS y, MAX(d) AS z FROM n GROUP BY g",
        "SELECT COUNT(*) AS c, AVG(v) AS a, SUM(d) FILTER (WHERE k > 2) AS x FROM n WHERE v > 0",
        "SELECT r.id, n.v + r.k AS x FROM r JOIN n ON r.id = n.id AND r.v > n.v",
        "SELECT id FROM n QUALIFY ROW_NUMBER() OVER (PARTITION BY id / 50 ORDER BY k) <= 2",
        "SELECT id FROM n QUALIFY RANK() OVER (PARTITION BY g ORDER BY v DESC) = 1",
      })
  void onLargerTables(String sql) {
    for (boolean copies : List.of(false, true)) {
      Database tables =
          new RandomTables(Domain.STANDARD, 500, 500, 0.08, copies, false).forQuery(sql, random);
      checkOnTables(sql, copies ? tables : withSingleRows(tables), "", 3);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id, v / 2 + d AS x, ROUND(d, 1) AS y, -ABS(k) AS z FROM n WHERE d BETWEEN -1 AND 2.125",
        "SELECT id, COALESCE(v, d, 0) AS x, GREATEST(v, 1) AS y, NULLIF(k, 1) AS z FROM n",
        "SELECT id, CASE WHEN k IN (1, 2, 3) THEN 1 ELSE v END AS x, FLOOR(d) AS y FROM n",
        "SELECT id FROM r ORDER BY k DESC LIMIT 2",
        "SELECT g, SUM(v) AS x, MIN(d) AS y, MEDIAN(k) AS z, COUNT(DISTINCT v) AS c FROM n GROUP BY g",
        "SELECT id, SUM(v) OVER (ORDER BY k RANGE 1 PRECEDING) AS x, LAG(v, 1, 0) OVER (ORDER BY id, k) AS y FROM n",
        "SELECT r.id, n.v FROM r LEFT JOIN n ON r.id = n.k OR r.v < n.d",
        "SELECT id FROM r WHERE id IN (SELECT k FROM n) OR v > ALL (SELECT id FROM n)",
        "SELECT id, (SELECT MAX(n.v + r.k) FROM n WHERE n.d > r.v) AS x FROM r",
        "SELECT id, x FROM r, LATERAL (SELECT SUM(n.v * r.k) AS x FROM n WHERE n.id <> r.id)",
        "SELECT v FROM r UNION SELECT id FROM n",
      })
  void withALevel(String sql) {
    Database tables =
        new RandomTables(Domain.STANDARD, 8, 8, 0.7, true, false).forQuery(sql, random);
    checkOnTables(sql, tables, ", level => 0.8", WORLDS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT g, ANY_OF(v) AS x, ANY_OF(t, k) AS y FROM n GROUP BY g",
        "SELECT id, IMPUTE(v) OVER (PARTITION BY g) AS x FROM n",
        "SELECT id, PLUS_MINUS(v, k) AS x FROM n WHERE WITH_CHANCE(k / 6e0) ORDER BY x LIMIT 2",
        "SELECT id, JOINT_INTERVAL(v, 0.5, 0.9) OVER (PARTITION BY g) AS x FROM n",
        "SELECT id, UPPER_BOUND(v + k) - v AS x FROM n WHERE POSSIBLY(g = 1)",
      })
  void forTheFormsThatMakeOrReadBounds(String sql) {
    for (int run = 0; run < 10; run++) {
      checkBounds(sql, smallTables(sql));
    }
  }

  static Stream<String> queriesOfTheOtherSuites() throws IOException {
    long seed = Long.getLong("oracle.seed", 1);
    Random random = new Random(seed);
    List<String> listed =
        QueryLists.read(
            "aggregates.sql", "joins.sql", "subqueries.sql", "sets.sql", "shorthand.sql");
    return Streams.concat(
            listed.stream().map(Query::parse),
            Stream.generate(() -> new WindowQueries(random.nextLong(), 3).next()).limit(100),
            Stream.generate(() -> RandomExpressionsTest.query(random)).limit(100))
        .map(Query::sql);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("queriesOfTheOtherSuites")
  void forWhateverTheNativeMethodTakes(String sql) {
    random.setSeed(random.nextLong() + sql.hashCode());
    Database tables = random.nextBoolean() ? smallTables(sql) : withSingleRows(smallTables(sql));
    try {
      checkBounds(sql, tables);
      if (!sql.matches(".*(ANY_OF|IMPUTE|UNCERTAIN|CERTAINLY|POSSIBLY|_BOUND).*")) {
        checkOnTables(sql, tables, "", 4);
      }
      worlds(sql, tables, ", level => 0.8", 4);
    } catch (AuException fault) {
      // A drawn value can be one on which the query fails, such as a zero divisor.
      assertThat(fault.category())
          .as(fault.getMessage())
          .isIn(
              Category.DIVISION_BY_ZERO,
              Category.CARDINALITY,
              Category.OVERFLOW,
              Category.BAD_DATA);
      Assumptions.abort(fault.getMessage());
    }
  }

  private void checkTrees(int count) {
    for (int run = 0; run < count; run++) {
      String sql = QueryTrees.ofDepth(random.nextInt(1, 4), random).sql();
      Database tables = smallTables(sql);
      tables = random.nextBoolean() ? tables : withSingleRows(tables);
      checkBounds(sql, tables);
      checkOnTables(sql, tables, "", WORLDS);
    }
  }

  private Database smallTables(String sql) {
    return new RandomTables(Domain.STANDARD, 2, 5, 0.4, true, false).forQuery(sql, random);
  }

  private void checkBounds(String sql, Database tables) {
    List<AuRow> bounds = engine.run(tables, sql).rows();
    for (List<List<Object>> world : worlds(sql, tables, "", WORLDS)) {
      assertThat(Assignment.obstacle(bounds, world)).as("%s on%n%s", sql, tables).isNull();
    }
  }

  private void checkOnTables(String sql, Database tables, String options, int count) {
    List<List<List<Object>>> answers = worlds(sql, tables, options, count);
    List<List<AuTable>> drawn =
        Stream.<List<AuTable>>generate(ArrayList::new).limit(count).toList();
    for (AuTable table : tables.tables()) {
      List<List<List<Object>>> worlds =
          worlds("SELECT * FROM " + table.name(), tables, options, count);
      List<Domain> columns = new ArrayList<>(table.columns());
      for (int index = 0; index < columns.size() && !options.isEmpty(); index++) {
        if (table.toRelation().heading().fields().get(index).bounded()) {
          columns.set(index, new Domain(columns.get(index).name(), ValueType.DOUBLE, List.of()));
        }
      }
      for (int world = 0; world < count; world++) {
        List<AuRow> rows = worlds.get(world).stream().map(AuRow::certain).toList();
        drawn.get(world).add(new AuTable(table.name(), columns, table.nullable(), rows));
      }
    }
    for (int world = 0; world < count; world++) {
      Answer plain = ordinary.run(new Database(drawn.get(world)), sql);
      int width = plain.rows().isEmpty() ? 0 : plain.rows().get(0).values().size();
      List<List<Object>> found =
          answers.get(world).stream().map(row -> width == 0 ? row : row.subList(0, width)).toList();
      assertThat(Assignment.obstacle(plain.rows(), found)).as("%s on%n%s", sql, tables).isNull();
    }
  }

  /** The rows of each world, without its number. */
  private List<List<List<Object>>> worlds(String sql, Database tables, String options, int count) {
    List<List<List<Object>>> worlds =
        Stream.<List<List<Object>>>generate(ArrayList::new).limit(count).toList();
    String all = "SELECT * FROM WORLDS((%s), worlds => %d%s)".formatted(sql, count, options);
    for (List<Object> row : AuRow.guesses(engine.run(tables, all).rows())) {
      worlds.get(((Number) row.get(0)).intValue() - 1).add(row.subList(1, row.size()));
    }
    return worlds;
  }

  private static Database withSingleRows(Database tables) {
    return new Database(
        tables.tables().stream()
            .map(
                table ->
                    new AuTable(
                        table.name(),
                        table.columns(),
                        table.nullable(),
                        table.rows().stream()
                            .map(row -> new AuRow(row.values(), 1, 1, 1))
                            .toList()))
            .toList());
  }
}
