package org.audb.test.worlds;

import java.nio.file.Path;
import org.audb.test.oracle.AuEngine;
import org.audb.test.oracle.Oracle;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The promises survive the whole way: CSV files in, the columns of the bounds form out. */
class DriverWorldsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id, k, d, h, f FROM n ORDER BY k DESC, id LIMIT 3",
        "SELECT id, b, dt, ts, tm FROM n",
        "SELECT id, SUM(v) OVER (ORDER BY k, id ROWS 1 PRECEDING) AS x FROM n",
        "SELECT g, COUNT(*) AS c, AVG(v) AS x FROM n GROUP BY g"
      })
  void promisesHold(String sql, @TempDir Path scratch) {
    new Oracle().engine(AuEngine.jdbc(scratch, "")).worlds(40, 1).check(sql);
  }
}
