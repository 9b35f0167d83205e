package org.audb.test.oracle;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Random expressions of a given type, in {@link TwoSpellings}.
 *
 * <p>A type is a letter: Integer, Number with places, Float, Text, Boolean, Date, Stamp or Clock.
 * In a form, {@code #I} stands for an integer, and each {@code #I2} for one and the same other. No
 * form rounds a float, so that two engines agree on which are equal.
 */
final class TypedExpressions {
  static final String TYPES = "INFTBDSC";

  private static final Pattern HOLE = Pattern.compile("#([A-Z])\\d?");

  /** Each type from an integer, and as literals. */
  private static final Map<Character, List<String>> LEAVES =
      Map.of(
          'I', List.of("%s", "0", "2", "(-1)"),
          'N', List.of("(%s * 0.25)", "0.5", "(-1.25)"),
          'F', List.of("(%s::float8 / 2)", "1.5e0"),
          'T', List.of("CAST(%s AS VARCHAR)", "'a'", "'ab'", "''"),
          'B', List.of("(%s > 1)", "TRUE"),
          'D', List.of("(DATE '2024-01-30' + %s::int4)", "DATE '2024-01-31'"),
          'S',
              List.of(
                  "(TIMESTAMP '2024-01-30 22:00:00' + %s * INTERVAL '1' HOUR)",
                  "TIMESTAMP '2024-01-01 00:00:00'"),
          'C', List.of("(TIME '10:00:00' + %s * INTERVAL '1' HOUR)", "TIME '10:00:00'"));

  /** Forms for any type, which {@code #A} stands for. */
  private static final List<String> CHOICES =
      lines(
          """
          COALESCE(#A, #A2)
          IFNULL(#A, #A2)
          NULLIF(#A, #A2)
          CASE WHEN #B THEN #A ELSE #A2 END
          CASE WHEN #B THEN #A END
          IF(#B, #A, #A2)
          «GREATEST(#A, #A2)¦IF(#A IS NULL OR #A2 IS NULL, NULL, GREATEST(#A, #A2))»
          «LEAST(#A, #A2)¦IF(#A IS NULL OR #A2 IS NULL, NULL, LEAST(#A, #A2))»""");

  private static final Map<Character, List<String>> FORMS =
      Map.of(
          'I',
          lines(
              """
              (#I + #I2)
              (#I - #I2)
              (#I * 2)
              (#I / 2)
              (#I / NULLIF(#I2, 0))
              MOD(#I, 3)
              ABS(#I)
              (#I::int8 + 1_000 - 999)
              CAST(FLOOR(#N) AS INTEGER)
              CAST(#B AS INTEGER)
              LENGTH(#T)
              POSITION('b' IN #T)
              «INSTR(#T, 'a', 1, 1)¦INSTR(#T, 'a')»
              ((#D - #D2) % 1000)
              EXTRACT(DOW FROM #D)
              DATE_PART('dow', #S)
              EXTRACT(MONTH FROM #D)
              EXTRACT(ISODOW FROM #S)
              HOUR(#C)
              (DATE_DIFF('day', #S, #D) % 1000)
              DATE_DIFF('month', #D, #D2)
              DATE_DIFF('week', #D, #S)
              DATE_DIFF('year', #S, #S2)
              DATE_DIFF('hour', #C, #C2)"""),
          'N',
          lines(
              """
              (#N + #N2)
              (#N - #I)
              (#N * 3)
              ROUND(#N, 1)
              ROUND(#N::numeric, 2)
              FLOOR(#N)
              ABS(#N)
              «EPOCH(#C)¦CAST(EPOCH(#C) AS DECIMAL(9, 3))»
              «EXTRACT(EPOCH FROM #S - #D)¦CAST(EPOCH(#S - CAST(#D AS TIMESTAMP)) AS DECIMAL(15, 3))»
              «EPOCH(#S)¦CAST(EPOCH(#S) AS DECIMAL(15, 3))»"""),
          'F',
          lines(
              """
              (#F + #F2)
              (#F - #I)
              (#F * 2)
              (#F / 4)
              ABS(#F)
              CEIL(#F)
              (MOD(#I, 5) ^ 2)"""),
          'T',
          lines(
              """
              (#T || #T2)
              (#T || #I * 2)
              UPPER(#T)
              LEFT(#T, 1)
              SUBSTRING(#T FROM 2)
              TRIM(#T, 'a ')
              LTRIM(#T, 'a')
              REPLACE(#T, 'a', 'bb')
              REGEXP_REPLACE(#T, '[ab]', 'c')
              REGEXP_REPLACE(#T, '(a)|[[:digit:]]', '\\1\\1', 'g')
              COALESCE(REGEXP_EXTRACT(#T, '(a)(.)', 2), '')
              STRFTIME(#D, '%Y-%m')
              STRFTIME(#S, '%a %-d %b')
              STRFTIME(#S, '%H:%M')
              «TO_CHAR(#D, 'yyyy-MM-dd')¦STRFTIME(#D, '%Y-%m-%d')»
              CAST(#B AS VARCHAR)
              CAST(#D AS VARCHAR)"""),
          'B',
          lines(
              """
              (#B AND #B2)
              (#B OR #B2)
              (NOT #B)
              (#B IS NOT TRUE)
              (#X < #X2)
              (#X = #X2)
              (#X >= #X2)
              (#X <> #X2)
              (#X IS NOT DISTINCT FROM #X2)
              (#X BETWEEN #X2 AND #X3)
              (#X IN (#X2, #X3))
              (#X = ANY (ARRAY[#X2, #X3]))
              (#X IS NULL)
              (#X NOTNULL)
              (#X ISNULL)
              (#I < #N)
              (#D <= #S)
              (#I IN (0, 1, 4))
              (#I <> ALL (ARRAY[1, 2]))
              (#T LIKE 'a%')
              «(#T ~ '^ab?')¦REGEXP_MATCHES(#T, '^ab?')»
              «(#T !~* 'B$')¦(NOT REGEXP_MATCHES(#T, 'B$', 'i'))»
              «(#T SIMILAR TO 'a(b|a)%')¦REGEXP_MATCHES(#T, '^a[ab]')»
              «(#D < NOW() + INTERVAL '500 years')¦(#D < DATE '2500-01-01')»"""),
          'D',
          lines(
              """
              (#D + «#I¦CAST(#I AS INTEGER)»)
              (#D - 30)
              CAST(#S AS DATE)
              «DATE(#S)¦CAST(#S AS DATE)»
              CAST(#D + INTERVAL '1 month' AS DATE)
              CAST(#D - INTERVAL '7 days' AS DATE)
              CAST(DATE_TRUNC('week', #D) AS DATE)
              CAST(DATE_TRUNC('quarter', #S) AS DATE)
              LAST_DAY(#D)
              MAKE_DATE(2024, «ABS(MOD(#I, 12)) + 1¦CAST(ABS(MOD(#I, 12)) + 1 AS INTEGER)», 28)
              MAKE_DATE(«YEAR(#D)¦CAST(YEAR(#D) AS INTEGER)», 2, «DAY(#S) / 2 + 1¦CAST(DAY(#S) / 2 + 1 AS INTEGER)»)"""),
          'S',
          lines(
              """
              CAST(#D AS TIMESTAMP)
              (#D + #C)
              (#S + INTERVAL '90 minutes')
              (#S - INTERVAL '1 month')
              (#S + INTERVAL '1 month 2 days')
              (#S - '36 hours'::interval)
              (#S + (#D + #C - #S2))
              DATE_TRUNC('week', #S)
              DATE_TRUNC('hour', #S)
              STRPTIME(STRFTIME(#S, '%d/%m/%Y %H'), '%d/%m/%Y %H')
              «GREATEST(#D, #S)¦IF(#D IS NULL OR #S IS NULL, NULL, GREATEST(#D, #S))»"""),
          'C',
          lines(
              """
              CAST(#S AS TIME)
              (#C + INTERVAL '45' MINUTE)"""));

  private final Random random;

  /** The type of each of the columns x, y and z. The first is an integer. */
  private final String shape;

  TypedExpressions(Random random, String shape) {
    this.random = random;
    this.shape = shape;
  }

  /** An expression over the columns of these tables. */
  String of(char type, int depth, String... tables) {
    if (depth == 0) {
      return leaf(type, tables);
    }
    boolean chooses = random.nextInt(type == 'B' ? 12 : 4) == 0;
    String form = pick(chooses ? CHOICES : FORMS.get(type));
    char compared = shape.charAt(random.nextInt(shape.length()));
    Map<String, String> fillings = new HashMap<>();
    return HOLE.matcher(form)
        .replaceAll(
            hole -> {
              char letter = hole.group(1).charAt(0);
              char wanted = letter == 'A' ? type : letter == 'X' ? compared : letter;
              return Matcher.quoteReplacement(
                  fillings.computeIfAbsent(
                      hole.group(), name -> of(wanted, random.nextInt(depth), tables)));
            });
  }

  private String leaf(char type, String... tables) {
    String table = tables[random.nextInt(tables.length)] + ".";
    int column = random.nextBoolean() ? shape.indexOf(type) : shape.lastIndexOf(type);
    if (column >= 0 && random.nextInt(6) > 0) {
      return table + "xyz".charAt(column);
    }
    List<String> leaves = LEAVES.get(type);
    return (random.nextBoolean() ? leaves.get(0) : pick(leaves)).formatted(table + "x");
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }

  private static List<String> lines(String text) {
    return text.lines().toList();
  }
}
