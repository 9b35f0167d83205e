package org.audb.dialect.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.audb.core.internal.runtime.AuException;
import org.audb.dialect.internal.grammar.GrammarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeywordsTest {
  private static final List<String> USES =
      List.of(
          "SELECT @, @ @, 1 @, (1 + 2) @, COUNT(*) @ FROM t",
          "SELECT @ + 1, @ - 1, @ * @, -@, @ || 'a', @::INT, (@), f(@, @), f(DISTINCT @) FROM t",
          "SELECT DISTINCT @ FROM @ WHERE @ = 1 AND @ IN (@) OR NOT @ AND @ BETWEEN @ AND @",
          "SELECT CASE @ WHEN @ THEN @ ELSE @ END, CAST(@ AS INT), @ IS NULL, @ LIKE @ FROM t",
          "SELECT a FROM t GROUP BY @, @ HAVING @ > 1 ORDER BY @, @ DESC, @ NULLS LAST, @ LIMIT 1",
          "SELECT SUM(@) OVER (PARTITION BY @ ORDER BY @ ROWS 1 PRECEDING) FROM t",
          "SELECT @.@, t.@ AS @ FROM s.@ AS @ JOIN @ ON @ = @ LEFT JOIN u USING (@), GUESS(@)",
          "WITH @ (@) AS (SELECT 1) SELECT EXTRACT(YEAR FROM @), TRIM(@), FLOOR(@ TO DAY) FROM t");

  /** Where these stand without AS, they go on with the query. */
  private static final String NO_BARE_ALIAS =
      "ASOF CONTAINS CROSS EQUALS ESCAPE FETCH FULL INNER LEFT LIMIT MINUS NATURAL OFFSET OUTER"
          + " OVER OVERLAPS PRECEDES QUALIFY RIGHT SUCCEEDS TABLESAMPLE TO UESCAPE WITHIN ROW ROWS"
          + " MATCH_CONDITION ISNULL NOTNULL";

  /** All that the first release reserved. Queries written for it may use any other word. */
  private static final Set<String> RESERVED_AT_RELEASE =
      Words.of(
          """
          ALL AND ARRAY AS ASYMMETRIC BETWEEN BY CASE CAST COLLATE CURRENT_CATALOG CURRENT_DATE
          CURRENT_PATH CURRENT_ROLE CURRENT_SCHEMA CURRENT_TIME CURRENT_TIMESTAMP CURRENT_USER
          DISTINCT ELSE EXCEPT EXISTS EXPLAIN FALSE FOR FROM HAVING IN INTERSECT INTO IS JOIN
          LATERAL LIKE LOCALTIME LOCALTIMESTAMP MULTISET NOT NULL ON OR RECURSIVE SELECT
          SESSION_USER SYMMETRIC SYSTEM_USER TABLE THEN TRUE UNION UNKNOWN USING VALUES WHEN WHERE
          WITH""");

  /** Words with a meaning in some phrase, whether or not the grammar has a token for them. */
  private static final String MEANINGFUL =
      "anti semi any exception paste positional isnull notnull rename replace exclude ties"
          + " materialized generate_series range unnest ordinality show tables describe oj"
          + " worlds chances int4 text filter count next";

  @Test
  void everyKeywordThatWasNotReservedAtReleaseWorksAsAName() {
    List<String> words =
        Arrays.stream(GrammarConstants.tokenImage)
            .filter(image -> image.matches("\"[A-Z_0-9]+\""))
            .map(image -> image.replace("\"", ""))
            .filter(word -> !RESERVED_AT_RELEASE.contains(word))
            .toList();
    assertThat(words).hasSizeGreaterThan(600).contains("YEAR", "DATE", "VALUE", "GROUP", "END");
    List<String> failures = new ArrayList<>();
    for (String word : words) {
      String name = word.toLowerCase(Locale.ROOT);
      for (String use : USES.subList(Words.of(NO_BARE_ALIAS).contains(word) ? 1 : 0, USES.size())) {
        if (!tree(use.replace("@", name)).equals(tree(use.replace("@", '"' + name + '"')))) {
          failures.add(use.replace("@", name));
        }
      }
    }
    assertThat(failures).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT a, @ FROM t, @ JOIN u ON a = @ JOIN @ ON @ LEFT JOIN v ON a LIKE @ JOIN w USING (@)",
        "SELECT @, a * @, ARRAY[@], @[1] FROM @ JOIN t AS @ ON TRUE GROUP BY ALL @ ORDER BY a, @",
        "SELECT @.a FROM t @ JOIN u ON TRUE",
        "SELECT DISTINCT ON (@) @ FROM t @, u @ WHERE a IS DISTINCT FROM @ QUALIFY @",
        "WITH @ AS (SELECT 1) SELECT COUNT(ALL @), a ILIKE @ FROM @"
      })
  void aWordOfTheShorthandIsStillAColumnOrATable(String use) {
    for (String name : MEANINGFUL.split(" ")) {
      String bare = use.replace("@", name);
      assertThat(tree(bare)).isNotEqualTo(bare).isEqualTo(tree(use.replace("@", '"' + name + '"')));
    }
  }

  @Test
  void aReservedWordAsksForQuotes() {
    assertThatThrownBy(() -> DialectParser.parse("SELECT a, union FROM t"))
        .hasMessageContaining("'union': it is a reserved word, which needs double quotes");
  }

  private static String tree(String sql) {
    try {
      return DialectParser.parse(sql).toString().replace("`", "").toLowerCase(Locale.ROOT);
    } catch (AuException e) {
      return sql;
    }
  }
}
