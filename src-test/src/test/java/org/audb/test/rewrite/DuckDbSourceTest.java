package org.audb.test.rewrite;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DuckDbSourceTest extends DatabaseChecks {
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
  void aColumnsCollationIsIgnored() throws SQLException {
    create("folding (name VARCHAR COLLATE NOCASE)", "('a'), ('B'), ('A')");
    expect("SELECT DISTINCT name FROM folding ORDER BY name", "A", "B", "a");
  }

  @Test
  void wideIntegersAreExact() throws SQLException {
    create("wide (a UBIGINT, b UINTEGER, c HUGEINT)", "(18446744073709551615, 4294967295, -1)");
    expect("SELECT a + 1, b + 1, c FROM wide", "18446744073709551616 4294967296 -1");
  }
}
