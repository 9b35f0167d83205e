package org.audb.dialect.internal.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.audb.dialect.internal.parse.DialectParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case fails once Calcite's own parser no longer needs the override or the respelling. */
class StockGrammarTest {
  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SqlSelect | SELECT DISTINCT ON (a) b FROM t
          SqlSelect | FROM t SELECT a
          SqlSelect | SELECT 1 WHERE TRUE
          SqlSelect | SELECT * EXCLUDE (a) REPLACE (1 AS b) FROM t
          FetchClause | SELECT a FROM t FETCH FIRST ROW ONLY
          FetchClause | SELECT a FROM t ORDER BY a FETCH FIRST 2 ROWS WITH TIES
          ExprOrJoinOrOrderedQuery | SELECT * FROM ((SELECT 1) UNION (SELECT 2) ORDER BY 1)
          Respellings | SELECT SUM(a) OVER (ORDER BY a GROUPS 1 PRECEDING) FROM t
          Respellings | SELECT LAG(a IGNORE NULLS) OVER (ORDER BY a) FROM t
          Respellings | SELECT LISTAGG(a ORDER BY a) FROM t
          Respellings | SELECT a FROM t GROUP BY ALL
          Respellings | SELECT a FROM t ORDER BY ALL
          Respellings | SELECT * FROM generate_series(f(1), 2)
          FetchClause | SELECT a FROM t FETCH FIRST 1 ROW ONLY OFFSET 1
          JoinBrackets | SELECT * FROM (t JOIN u ON TRUE) AS j
          JoinBrackets | SELECT * FROM t JOIN u JOIN v ON TRUE ON TRUE
          JdbcEscapes | SELECT * FROM {oj t LEFT JOIN u ON TRUE}
          JdbcEscapes | SELECT a LIKE 'b' {escape '!'} FROM t
          JdbcEscapes | SELECT a FROM t {limit 1}
          """)
  void calciteCannotParse(String workaround, String sql) {
    assertThat(DialectParser.parse(sql).isA(SqlKind.QUERY)).isTrue();
    assertThatThrownBy(() -> stock(sql)).as(workaround).isInstanceOf(SqlParseException.class);
  }

  @Test
  void calciteTakesAnyCallInFromForATableFunction() throws SqlParseException {
    SqlSelect query = (SqlSelect) stock("SELECT * FROM BOUNDS(t)");
    assertThat(query.getFrom().getKind()).isEqualTo(SqlKind.COLLECTION_TABLE);
  }

  private static SqlNode stock(String sql) throws SqlParseException {
    return SqlParser.create(sql, SqlParser.config().withConformance(SqlConformanceEnum.BABEL))
        .parseQuery();
  }
}
