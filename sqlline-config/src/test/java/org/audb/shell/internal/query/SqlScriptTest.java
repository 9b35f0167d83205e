package org.audb.shell.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.audb.shell.internal.query.SqlScript.Entry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlScriptTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ';'",
        "SELECT 'it''s; fine'",
        "SELECT \"a;b\" FROM t",
        "SELECT '\\'",
        "SELECT E'\\';''\\';'",
        "SELECT date'\\'",
        "SELECT /* ; ' */ 1",
        "SELECT -- ; '\n 1",
        "SELECT 1 WHERE 1\n!= 2",
        "SELECT (1"
      })
  void endsOnlyAtASemicolonOutsideQuotesAndComments(String statement) {
    assertThat(SqlScript.split(statement + "; VALUES 2"))
        .extracting(Entry::text)
        .containsExactly(statement, "VALUES 2");
  }

  @Test
  void skipsCommentsBlanksAndEmptyStatements() {
    assertThat(SqlScript.split("\uFEFF-- one\r\n;; /* two */\n// three")).isEmpty();
  }

  @Test
  void keepsWhatIsLeftOpenSoThatItIsReported() {
    assertThat(SqlScript.split("VALUES 1; /* VALUES 2;"))
        .containsExactly(
            new Entry("VALUES 1", 1, 1, true), new Entry("/* VALUES 2;", 1, 11, false));
    assertThat(SqlScript.split("VALUES 'a;")).containsExactly(new Entry("VALUES 'a;", 1, 1, false));
  }

  @Test
  void aCommandEndsWithItsLine() {
    List<Entry> entries = SqlScript.split("!describe t\n  VALUES 1;");
    assertThat(entries).extracting(Entry::isCommand).containsExactly(true, false);
    assertThat(entries.get(1).inPlace()).isEqualTo("\n  VALUES 1");
  }
}
