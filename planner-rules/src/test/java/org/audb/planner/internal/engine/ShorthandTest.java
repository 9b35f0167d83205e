package org.audb.planner.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.audb.core.internal.runtime.AuException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The spellings of PostgreSQL and DuckDB give the values that they give there, or are refused. */
class ShorthandTest {
  private final TestDatabase database = new TestDatabase();

  ShorthandTest() {
    database.table("t", "id g x", "1 a 10", "2 b 20", "3 a 35", "4 b 50");
    database.table("u", "g y", "a 1", "a 3");
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(
      resources = "/shorthand/answers.txt",
      delimiterString = " => ",
      quoteCharacter = '`')
  void givesItsAnswer(String sql, String rows) {
    List<String> lines = database.text(sql);
    assertThat(String.join("; ", lines.subList(1, lines.size()))).isEqualTo(rows);
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(
      resources = "/shorthand/refusals.txt",
      delimiterString = " => ",
      quoteCharacter = '`')
  void isRefusedByName(String sql, String message) {
    assertThatThrownBy(() -> database.text(sql))
        .isInstanceOf(AuException.class)
        .hasMessageContaining(message);
  }

  @Test
  void tiesAndSeriesTakeParameters() {
    assertThat(
            database.text(
                "SELECT id FROM t ORDER BY g OFFSET ? FETCH FIRST ? ROWS WITH TIES", 1L, 2L))
        .containsExactly("id", "3", "2", "4");
    assertThat(database.text("SELECT i FROM generate_series(?, ?) AS i", 2L, 3L))
        .containsExactly("i", "2", "3");
  }

  @Test
  void aRowThatMayTieIsPossible() {
    database.table("times", "name time", "ash 1", "birch 1/2/3", "cedar 2");
    assertThat(database.text("SELECT name FROM times ORDER BY time FETCH FIRST ROW WITH TIES"))
        .containsExactly("name row_pos row", "ash 1 certain", "birch [2/2/3] possible");
  }
}
