package org.audb.dialect.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.audb.core.internal.runtime.AuException;
import org.audb.dialect.internal.grammar.GrammarConstants;
import org.junit.jupiter.api.Test;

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
          + " MATCH_CONDITION";

  @Test
  void everyKeywordThatIsNotReservedWorksAsAName() {
    List<String> words =
        Arrays.stream(GrammarConstants.tokenImage)
            .filter(image -> image.matches("\"[A-Z_0-9]+\""))
            .map(image -> image.replace("\"", ""))
            .filter(word -> !Keywords.RESERVED.contains(word))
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
