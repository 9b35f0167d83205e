package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DuckDbSourceTest extends ValueChecks {
  @Override
  String url() {
    return "jdbc:duckdb:memory:source";
  }

  @Override
  String endlessQuery() {
    return "SELECT SUM(HASH(i) % 2)::BIGINT AS n FROM RANGE(100000000000) AS t (i)";
  }

  @Test
  void namesAndStringsAreQuoted(@TempDir Path folder) throws IOException, SQLException {
    Quoting.check(SqlEngine.of(owner(), "duckdb"), "\"", "DECODE(FROM_HEX('%s'))", folder);
  }

  @Test
  void aNullThatTheFileLackedIsAnError(@TempDir Path folder) throws IOException, SQLException {
    Files.writeString(folder.resolve("sampled.csv"), "id,x,x_lb,x_ub\n1,2,1,3\n");
    SqlEngine engine = SqlEngine.of(owner(), "duckdb");
    String sql = Quoting.print(engine, folder, "SELECT COUNT(id) AS a, COUNT(x) AS b FROM sampled");
    String declaration = "sampled (id INT, x INT, x_lb INT, x_ub INT)";
    create(declaration, "(1, NULL, 1, 3)");
    assertThat(engine.query(sql).column("b")).containsExactly(1L);
    create(declaration, "(NULL, 2, 1, 3)");
    assertThatThrownBy(() -> engine.query(sql)).hasMessageContaining("column id: a NULL");
    create(declaration, "(1, NULL, NULL, NULL)");
    assertThatThrownBy(() -> engine.query(sql)).hasMessageContaining("column x: a NULL");
  }

  @Test
  void aColumnsCollationIsIgnored() throws SQLException {
    create("folding (name VARCHAR COLLATE NOCASE)", "('a'), ('B'), ('A')");
    expect("SELECT DISTINCT name FROM folding ORDER BY name", "A", "B", "a");
  }

  @Test
  void wideIntegersAreExact() throws SQLException {
    create("wide (a UBIGINT, b UINTEGER, c HUGEINT)", "(18446744073709551615, 4294967295, -1)");
    expect("SELECT a + 1, b + 1, c FROM wide", "18446744073709551616 4294967296 -1");
  }

  @Override
  String dialect() {
    return "duckdb";
  }
}
