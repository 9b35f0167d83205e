package org.audb.test.chances;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.audb.planner.internal.engine.EngineOptions;
import org.audb.test.oracle.AuEngine;
import org.audb.test.oracle.AuRow;
import org.audb.test.oracle.AuTable;
import org.audb.test.oracle.Database;
import org.audb.test.oracle.Domain;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * On a small discrete table, the chances are those of all its worlds, each with its probability.
 */
class ExactChancesTest extends ChancesFolder {
  /** The rounded triangles on [0, 2] with the mode at 0, 1 and 2. */
  private static final double[][] TRIANGLES = {
    {7 / 16.0, 8 / 16.0, 1 / 16.0}, {0.125, 0.75, 0.125}, {1 / 16.0, 8 / 16.0, 7 / 16.0}
  };

  private static final double[] PRESENCE = {1, 0.7, 0.4, 0.9};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id FROM r ORDER BY x DESC, id LIMIT 2",
        "SELECT id FROM r ORDER BY x, id LIMIT 1 OFFSET 1",
        "SELECT x FROM r GROUP BY x HAVING COUNT(*) > 1",
        "SELECT DISTINCT SUM(x) FROM r",
        "SELECT id FROM r QUALIFY SUM(x) OVER (ORDER BY x, id ROWS 1 PRECEDING) > 2",
        "SELECT a.id * 10 + b.id FROM r a JOIN r b ON a.x = b.x AND a.id < b.id",
        "SELECT a.id FROM r a LEFT JOIN r b ON a.x < b.x WHERE b.id IS NULL",
        "SELECT id FROM r a WHERE x > (SELECT AVG(x) FROM r b WHERE b.id <> a.id)",
        "SELECT id FROM r EXCEPT SELECT id FROM r WHERE id IN (SELECT x FROM r)",
      })
  void match(String sql) throws Exception {
    StringBuilder lines = new StringBuilder("id,x,p");
    for (int id = 0; id < PRESENCE.length; id++) {
      lines.append(";%d,[0/%d/2],%s".formatted(id, id % 3, PRESENCE[id]));
    }
    table("t", lines.toString());
    Files.writeString(folder.resolve("r.sql"), "SELECT id, x FROM t WHERE WITH_CHANCE(p)");
    String distinct = "SELECT DISTINCT * FROM (" + sql + ")";
    assertChances(distinct, exact(distinct));
  }

  /** Each row is absent or has one of three values. */
  private static Map<String, Double> exact(String sql) {
    AuEngine engine = AuEngine.inMemory(EngineOptions.DEFAULT);
    List<Domain> columns = List.of(Domain.integers("id", 0, 3), Domain.integers("x", 0, 2));
    Map<String, Double> chances = new HashMap<>();
    for (int world = 0; world < 1 << 2 * PRESENCE.length; world++) {
      List<AuRow> rows = new ArrayList<>();
      double probability = 1;
      for (int id = 0; id < PRESENCE.length; id++) {
        int x = (world >> 2 * id) & 3;
        probability *= x == 3 ? 1 - PRESENCE[id] : PRESENCE[id] * TRIANGLES[id % 3][x];
        if (x < 3) {
          rows.add(AuRow.certain(List.of((long) id, (long) x)));
        }
      }
      Database tables = new Database(List.of(new AuTable("r", columns, false, rows)));
      for (AuRow row : probability == 0 ? List.<AuRow>of() : engine.run(tables, sql).rows()) {
        chances.merge(String.valueOf(row.values().get(0).guess()), probability, Double::sum);
      }
    }
    chances.replaceAll((key, chance) -> Math.min(1, chance));
    return chances;
  }
}
