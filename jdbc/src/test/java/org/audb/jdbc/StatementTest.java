package org.audb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.audb.jdbc.Queries.assertFails;

import com.google.common.util.concurrent.Uninterruptibles;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.jdbc.internal.session.Session;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What is particular to the embedded driver's statements and result sets. */
class StatementTest {
  private static final LocalDateTime SKIPPED_IN_PARIS = LocalDateTime.of(2021, 3, 28, 2, 30);

  private Connection connection;
  private Statement statement;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:audb:mem:;timeZone=Europe/Paris");
    AuTable.builder()
        .column("id", Integer.class)
        .column("big", Long.class)
        .column("price", BigDecimal.class)
        .column("note", String.class)
        .column("seen", LocalDateTime.class)
        .row(1, Long.MAX_VALUE, new BigDecimal("-2.75"), " 12 ", SKIPPED_IN_PARIS)
        .row(2, null, null, null, null)
        .row(3, 7L, 1, "what?", LocalDateTime.of(1500, 1, 2, 3, 4))
        .build()
        .register(connection, "t");
    statement = connection.createStatement();
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void gettersConvertButNeverWrap() throws SQLException {
    ResultSet result = statement.executeQuery("SELECT * FROM t");
    result.next();
    assertThat(result.getObject("ID")).isEqualTo(1);
    assertThat(result.getDouble(1)).isEqualTo(1.0);
    assertThat(result.getLong(2)).isEqualTo(Long.MAX_VALUE);
    assertFails("22003", () -> result.getInt(2)).contains("9223372036854775807");
    assertThat(result.getDouble(3)).isEqualTo(-2.75);
    assertThat(result.getInt(3)).isEqualTo(-2);
    assertThat(result.getShort("note")).isEqualTo((short) 12);
    assertThat(result.getObject(5, LocalDateTime.class)).isEqualTo(SKIPPED_IN_PARIS);
    assertThat(result.getObject(5, LocalDate.class)).isEqualTo(SKIPPED_IN_PARIS.toLocalDate());
    assertFails("22018", () -> result.getLong(5)).contains("TIMESTAMP");
    assertFails("22018", () -> result.getDate(1)).contains("INTEGER");
  }

  @Test
  void nullIsZeroOrNullAndIsFlagged() throws SQLException {
    ResultSet result = statement.executeQuery("SELECT * FROM t WHERE id = 2");
    result.next();
    for (int index = 2; index <= 5; index++) {
      assertThat(result.getInt(1)).isEqualTo(2);
      assertThat(result.wasNull()).isFalse();
      assertThat(result.getDouble(index)).isZero();
      assertThat(result.wasNull()).isTrue();
      assertThat(result.getLong(index)).isZero();
      assertThat(result.getObject(index)).isNull();
      assertThat(result.getString(index)).isNull();
    }
  }

  @Test
  void misuseOfTheCursorIsExplained() throws SQLException {
    ResultSet result = statement.executeQuery("SELECT id FROM t WHERE id = 1");
    assertFails("24000", () -> result.getInt(1)).contains("next()");
    result.next();
    assertFails("07009", () -> result.getInt(2)).contains("columns 1 to 1");
    assertFails("24000", result::previous).contains("forward-only");
    assertThat(result.next()).isFalse();
    assertThat(result.next()).isFalse();
    assertFails("24000", () -> result.getInt(1)).contains("ended");
    statement.executeQuery("SELECT id FROM t");
    assertFails("24000", () -> result.getInt(1)).contains("closed");
  }

  @Test
  void aResultCanScroll() throws SQLException {
    ResultSet result =
        connection
            .createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY)
            .executeQuery("SELECT id FROM t");
    assertThat(result.last()).isTrue();
    assertThat(result.getRow()).isEqualTo(3);
    assertThat(result.relative(-1)).isTrue();
    assertThat(result.getInt(1)).isEqualTo(2);
    assertThat(result.absolute(-4)).isFalse();
    assertThat(result.isBeforeFirst()).isTrue();
  }

  @Test
  void faultsKeepTheirClassAndMessage() throws SQLException {
    assertThatThrownBy(() -> connection.prepareStatement("SELECT nope FROM t"))
        .isInstanceOf(SQLSyntaxErrorException.class)
        .hasMessageContaining("nope")
        .hasMessageNotContainingAny("Exception", "while ");
    assertFails("22012", () -> statement.executeQuery("SELECT 1 / (id - 2) FROM t"));
    assertFails("25006", () -> statement.executeUpdate("DELETE FROM t"));
    assertThat(statement.execute("SELECT 1")).isTrue();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getResultSet()).isNull();
  }

  @Test
  void parametersTakeJavaTimeAndOldDates() throws SQLException {
    PreparedStatement query = connection.prepareStatement("SELECT id, seen FROM t WHERE seen = ?");
    query.setObject(1, SKIPPED_IN_PARIS, Types.TIMESTAMP, 3);
    assertThat(firstId(query)).isEqualTo(1);
    query.setString(1, "1500-01-02 03:04:00");
    ResultSet result = query.executeQuery();
    result.next();
    Timestamp old = result.getTimestamp(2);
    query.setTimestamp(1, old);
    assertThat(firstId(query)).isEqualTo(3);
    assertFails("07009", () -> query.setInt(2, 1));
    assertFails("22018", () -> query.setObject(1, new Object()));
    query.clearParameters();
    assertFails("07001", query::executeQuery).contains("Parameter 1");
  }

  @Test
  void aQuestionMarkInTextOrACommentIsNoParameter() throws SQLException {
    PreparedStatement query =
        connection.prepareStatement(
            "SELECT id AS \"?\" /* ? */ FROM t -- ?\n WHERE note = 'what?' AND id > ?");
    query.setDouble(1, 2.9);
    assertThat(firstId(query)).isEqualTo(3);
  }

  @Test
  void aParameterKeepsTheKindOfItsValue() throws SQLException {
    PreparedStatement query =
        connection.prepareStatement(
            "SELECT id / ?, CAST(? AS VARCHAR(2)) FROM t ORDER BY id LIMIT ? OFFSET ?");
    query.setDouble(1, 4.0);
    query.setString(2, "abcd");
    query.setLong(3, 10);
    query.setDouble(4, 1.0);
    ResultSet result = query.executeQuery();
    result.next();
    assertThat(result.getDouble(1)).isEqualTo(0.5);
    assertThat(result.getString(2)).isEqualTo("ab");
    query.setDouble(4, 1.5);
    assertFails("22018", query::executeQuery).contains("Parameter 4");
  }

  @Test
  void anotherThreadCancels() throws Exception {
    CountDownLatch started = new CountDownLatch(1);
    CountDownLatch cancelled = new CountDownLatch(1);
    addSlowTable(
        () -> {
          started.countDown();
          Uninterruptibles.awaitUninterruptibly(cancelled);
        });
    FutureTask<ResultSet> running =
        new FutureTask<>(() -> statement.executeQuery("SELECT * FROM slow"));
    new Thread(running).start();
    started.await();
    statement.cancel();
    cancelled.countDown();
    assertThatThrownBy(running::get).cause().hasMessage("The query was cancelled");
    ResultSet next = statement.executeQuery("SELECT id FROM t");
    assertThat(next.next()).isTrue();
    statement.cancel();
    assertFails("57014", next::next);
  }

  @Test
  void aQueryTimesOut() throws SQLException {
    long end = System.nanoTime() + 1_500_000_000L;
    addSlowTable(
        () -> Uninterruptibles.sleepUninterruptibly(Duration.ofNanos(end - System.nanoTime())));
    statement.setQueryTimeout(1);
    assertFails("HYT00", () -> statement.executeQuery("SELECT * FROM slow")).contains("1.0 s");
  }

  @Test
  void closingAConnectionClosesItsResults() throws SQLException {
    ResultSet result = statement.executeQuery("SELECT id FROM t");
    connection.close();
    assertThat(result.isClosed()).isTrue();
    assertThat(statement.isClosed()).isTrue();
    assertFails("08003", connection::createStatement);
  }

  private void addSlowTable(Runnable delay) throws SQLException {
    NamedRelation contents = statement.executeQuery("SELECT id FROM t").unwrap(NamedRelation.class);
    RelationTable table =
        new RelationTable() {
          @Override
          public NamedRelation load() {
            delay.run();
            return contents;
          }
        };
    connection.unwrap(Session.class).source().root().getSubSchema("au", true).add("slow", table);
  }

  private static int firstId(PreparedStatement query) throws SQLException {
    ResultSet result = query.executeQuery();
    assertThat(result.next()).isTrue();
    return result.getInt(1);
  }
}
