package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import org.audb.test.oracle.Answer;
import org.audb.test.oracle.AuRow;
import org.audb.test.oracle.Database;
import org.audb.test.oracle.Domain;
import org.audb.test.oracle.Oracle;
import org.audb.test.oracle.Query;
import org.audb.test.oracle.RandomTables;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frames on tables of many buckets: sound, and within the bounds of the paper's definition. */
class FramesTest {
  private static final int ROWS = 90;
  private static final long ENDLESS = 1000;
  private static final int GROUP = 1;
  private static final int KEY = 2;
  private static final int VALUE = 3;

  private static Connection connection;

  @BeforeAll
  static void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:duckdb:");
  }

  @AfterAll
  static void disconnect() throws SQLException {
    connection.close();
  }

  @ParameterizedTest
  @CsvSource({
    "-2, 0, 0",
    "-11, 20, 0",
    "3, 12, 0",
    "-1000, 2, 0",
    "3, 1000, 0",
    "-1, 1, 3",
    "-1000, 0, 3"
  })
  void sumsAreSoundAndNoLooserThanThePapers(long first, long last, int groups) {
    String sql =
        "SELECT id, SUM(v) OVER (PARTITION BY %s ORDER BY k, id ROWS BETWEEN %s AND %s) AS x FROM r"
            .formatted(groups == 0 ? "id * 0" : "g", bound(first), bound(last));
    List<Domain> domains =
        List.of(
            Domain.integers("g", 0, groups),
            Domain.integers("k", 0, ROWS),
            Domain.integers("v", -9, 9));
    Database database =
        new RandomTables(domains, ROWS, ROWS, 0.2, false, false)
            .forQuery("g " + sql, new Random(first + last));
    PrintedSql printed = new PrintedSql(SqlEngine.of(connection, "duckdb"));
    new Oracle().engine(printed).worlds(40, 0).check(Query.parse(sql), database);
    Answer answer = printed.run(database, sql);
    List<AuRow> table = database.tables().get(0).rows();
    int tighter = 0;
    for (AuRow row : answer.rows()) {
      if (!row.values().get(1).isAlwaysNull()) {
        AuRow own = table.get((int) lb(row, 0));
        long least = papersSum(table, own, first, last, member -> lb(member, VALUE));
        long most = -papersSum(table, own, first, last, member -> -ub(member, VALUE));
        assertThat(lb(row, 1)).isGreaterThanOrEqualTo(least);
        assertThat(ub(row, 1)).isLessThanOrEqualTo(most);
        tighter += lb(row, 1) > least ? 1 : 0;
      }
    }
    assertThat(tighter).isPositive();
  }

  /**
   * The least sum by absolute positions: the certain members, then negative ones while they fit.
   */
  private static long papersSum(
      List<AuRow> table, AuRow own, long first, long last, ToLongFunction<AuRow> term) {
    List<AuRow> partition =
        table.stream()
            .filter(row -> lb(row, GROUP) <= ub(own, GROUP) && lb(own, GROUP) <= ub(row, GROUP))
            .toList();
    long[] place = position(partition, own, own);
    long sum = 0;
    long room = last - first + 1;
    List<Long> possible = new ArrayList<>();
    for (AuRow row : partition) {
      long[] other = position(partition, own, row);
      boolean inside =
          isCertain(row, own) && other[0] >= place[1] + first && other[1] <= place[0] + last;
      if (row.equals(own) ? first <= 0 && 0 <= last : inside) {
        sum += term.applyAsLong(row);
        room--;
      } else if (other[1] >= place[0] + first && other[0] <= place[1] + last) {
        possible.add(Math.min(0, term.applyAsLong(row)));
      }
    }
    possible.sort(Comparator.naturalOrder());
    return sum + possible.stream().limit(room).mapToLong(Long::longValue).sum();
  }

  private static long[] position(List<AuRow> partition, AuRow own, AuRow row) {
    return new long[] {
      partition.stream()
          .filter(other -> isCertain(other, own) && key(other, false) < key(row, true))
          .count(),
      partition.stream()
          .filter(other -> !other.equals(row) && key(other, true) < key(row, false))
          .count()
    };
  }

  private static boolean isCertain(AuRow row, AuRow own) {
    return row.lb() == 1 && row.values().get(GROUP).isPoint() && own.values().get(GROUP).isPoint();
  }

  private static long key(AuRow row, boolean earliest) {
    return (earliest ? lb(row, KEY) : ub(row, KEY)) * ROWS + lb(row, 0);
  }

  private static long lb(AuRow row, int column) {
    return (Long) row.values().get(column).lb();
  }

  private static long ub(AuRow row, int column) {
    return (Long) row.values().get(column).ub();
  }

  private static String bound(long offset) {
    String distance = Math.abs(offset) == ENDLESS ? "UNBOUNDED" : Long.toString(Math.abs(offset));
    return offset == 0 ? "CURRENT ROW" : distance + (offset < 0 ? " PRECEDING" : " FOLLOWING");
  }
}
