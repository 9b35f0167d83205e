package org.audb.test.scalar;

import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.audb.test.oracle.Oracle;
import org.audb.test.oracle.Query;

/** Rules on top of one another, where each meets the missing bounds and failures of the others. */
public class RandomExpressionsTest {
  private static final Pattern HOLE = Pattern.compile("#(.)");

  /** The forms of an integer, a number, a text, a condition and a timestamp. Leaves come first. */
  private static final Map<String, String> FORMS =
      Map.of(
          "I",
          """
          k|v|g|2|(#I + #I)|(#I - #I)|(#I * g)|(#I / #I)|MOD(#I, #I)|ABS(#I)|SIGN(#I)|NULLIF(#I, #I)\
          |COALESCE(#I, #I)|GREATEST(#I, #I)|CASE WHEN #B THEN #I ELSE #I END|CHAR_LENGTH(#T)\
          |CASE #I WHEN 0 THEN #I WHEN 1 THEN 5 END|CAST(#N AS INTEGER)|TRY_CAST(#T AS INTEGER)\
          |POSITION(#T IN #T)|MONTH(#D)|HOUR(#D)|TIMESTAMPDIFF(MONTH, #D, #D)|BITAND(#I, 6)""",
          "N",
          """
          d|f|e|0.5|#I|(#N + #N)|(#N - #N)|(#N * d)|(#N / f)|(#I / d)|ROUND(#N, 1)|FLOOR(#N)|ABS(#N)\
          |SQRT(#N)|LN(#N)|POWER(e, g - 1)|SIN(#N)|LEAST(#N, #N)|CASE WHEN #B THEN #N END\
          |COALESCE(#N, #N)|CAST(#N AS DECIMAL(20, 1))|MOD(d, #I)""",
          "T",
          """
          t|u|'a'|''|CONCAT(#T, #T)|UPPER(#T)|LEFT(#T, #I)|SUBSTRING(#T FROM #I)|CAST(#I AS VARCHAR)\
          |CAST(#D AS VARCHAR)|COALESCE(#T, #T)|NULLIF(#T, #T)|LEAST(#T, #T)|CONCAT_WS(#T, #T, #T)\
          |CASE WHEN #B THEN #T ELSE #T END|TRIM(#T)|INITCAP(#T)""",
          "B",
          """
          b|(k > 2)|(v IS NULL)|(t < 'ab')|(#B AND #B)|(#B OR #B)|(NOT #B)|(#B IS NOT TRUE)|(#I = #I)\
          |(#N < #N)|(#T >= #T)|(#D < #D)|(#N BETWEEN 0 AND 1.5)|(#I IN (0, 1, 3))|(#T LIKE 'a%')\
          |(#T IS NULL)|(#I IS DISTINCT FROM #I)|((#I, #T) < (#I, #T))|(#T IN ('a', 'ab'))""",
          "D",
          """
          ts|ts|CAST(dt AS TIMESTAMP)|TIMESTAMP '2024-01-31 00:30:00'|TIMESTAMPADD(MONTH, v, #D)\
          |(#D - k * INTERVAL '7' HOUR)|FLOOR(#D TO WEEK)|CEIL(#D TO MONTH)|GREATEST(#D, #D)""");

  private static final int LEAVES = 4;

  @Property(tries = 60, seed = "1")
  void promisesHold(@ForAll("queries") Query query) {
    new Oracle().databases(5).worlds(60, 0).check(query);
  }

  @Provide
  Arbitrary<Query> queries() {
    return Arbitraries.randomValue(RandomExpressionsTest::query);
  }

  public static Query query(Random random) {
    String hole = "#" + "INTB".charAt(random.nextInt(4));
    return new Query("SELECT id, " + fill(hole, 3, random) + " AS x FROM n", null);
  }

  private static String fill(String form, int depth, Random random) {
    return HOLE.matcher(form)
        .replaceAll(
            hole -> {
              String[] forms = FORMS.get(hole.group(1)).split("\\|", -1);
              String picked = forms[random.nextInt(depth > 0 ? forms.length : LEAVES)];
              return Matcher.quoteReplacement(fill(picked, depth - 1, random));
            });
  }
}
