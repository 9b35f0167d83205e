package org.audb.dialect.internal.parse;

import static org.audb.dialect.internal.parse.TokenList.NUMBER;
import static org.audb.dialect.internal.parse.TokenList.STRING;

import java.util.Set;
import java.util.stream.IntStream;
import org.audb.dialect.internal.grammar.Grammar;
import org.audb.dialect.internal.grammar.GrammarConstants;
import org.audb.dialect.internal.grammar.ParseException;

/**
 * Decides which of Calcite's keywords are plain names where they stand. Nearly all are, so that
 * {@code year}, {@code value} and {@code group} need no quotes while {@code YEAR TO MONTH} and
 * {@code GROUP BY} still work.
 */
final class Keywords {
  /** Keywords everywhere, except in a qualified name or after AS. */
  static final Set<String> RESERVED =
      Words.of(
          """
          ALL AND ARRAY AS ASYMMETRIC BETWEEN BY CASE CAST COLLATE CURRENT_CATALOG CURRENT_DATE
          CURRENT_PATH CURRENT_ROLE CURRENT_SCHEMA CURRENT_TIME CURRENT_TIMESTAMP CURRENT_USER
          DISTINCT ELSE EXCEPT EXISTS EXPLAIN FALSE FOR FROM HAVING IN INTERSECT INTO IS JOIN
          LATERAL LIKE LOCALTIME LOCALTIMESTAMP MULTISET NOT NULL ON OR RECURSIVE SELECT
          SESSION_USER SYMMETRIC SYSTEM_USER TABLE THEN TRUE UNION UNKNOWN USING VALUES WHEN WHERE
          WITH""");

  /** Keywords before an opening parenthesis. */
  private static final Set<String> CALLS =
      Words.of(
          """
          ANY CEIL CEILING CLASSIFIER CONVERT CUBE CURSOR EXTRACT FILTER FLOOR JSON_ARRAY
          JSON_ARRAYAGG JSON_EXISTS JSON_OBJECT JSON_OBJECTAGG JSON_QUERY JSON_VALUE
          MATCH_NUMBER MATCH_RECOGNIZE OVERLAY PATTERN PERCENTILE_CONT PERCENTILE_DISC PERIOD
          PERMUTE POSITION PREV ROLLUP SAFE_CAST SOME SUBSTRING TRANSLATE TRIM TRY_CAST UNIQUE
          UNNEST""");

  /** Keywords that only ever follow an operand, so in an operand's place they are names. */
  private static final Set<String> INFIXES =
      Words.of(
          """
          ASOF CONTAINS CROSS EQUALS ESCAPE FETCH FULL INNER LEFT LIMIT MATCH_CONDITION MINUS NATURAL
          OFFSET OUTER OVER OVERLAPS PRECEDES QUALIFY RIGHT SUCCEEDS TABLESAMPLE TO UESCAPE
          WITHIN""");

  static final Set<String> BEFORE_OPERAND =
      Words.of(
          """
          ( , + - * / % || = <> != < <= > >= AND BETWEEN BY CASE DISTINCT ELSE FROM HAVING JOIN LIKE
          NOT ON OR SELECT THEN WHEN WHERE ^ & | << ~ ~* !~ !~* [""");

  private static final Set<String> OPERAND_ENDS =
      Words.of(
          """
          name 0 '' ) ] } NULL TRUE FALSE UNKNOWN END PRECISION VARYING ISNULL NOTNULL CURRENT_DATE
          CURRENT_TIME CURRENT_TIMESTAMP CURRENT_USER LOCALTIME LOCALTIMESTAMP""");
  private static final Set<String> NON_RESERVED_INFIXES = Words.of("APPLY ILIKE PLACING RLIKE");

  /** Functions of ours, whose arguments Calcite's grammar would read in a way of its own. */
  private static final Set<String> OWN_CALLS = Words.of("DATE_DIFF FIRST LAST");

  private static final Set<String> TYPES =
      Words.of(
          """
          BIGINT BINARY BOOLEAN CHAR CHARACTER DATE DEC DECIMAL DOUBLE FLOAT INT INTEGER NUMERIC
          REAL SMALLINT TIME TIMESTAMP TINYINT UUID VARBINARY VARCHAR VARIANT""");

  static final Set<String> UNITS =
      Words.of(
          """
          YEAR QUARTER MONTH WEEK DAY HOUR MINUTE SECOND
          YEARS QUARTERS MONTHS WEEKS DAYS HOURS MINUTES SECONDS""");

  private static final Set<String> UNIT_FIRST = Words.of("EXTRACT TIMESTAMPADD TIMESTAMPDIFF");
  private static final Set<String> CLAUSES = Words.of("SELECT FROM WHERE");
  private static final Set<String> NO_AMOUNTS = Words.of(", AS TO BY AND OR THEN ELSE FROM");
  private static final Set<String> BEFORE_ROW = Words.of("0 CURRENT ONE FIRST NEXT");
  private static final Set<String> PATTERN_WORDS =
      Words.of("MEASURES DEFINE SUBSET SKIP PER MATCH RUNNING FINAL");
  private static final Set<String> WEEKDAYS =
      Words.of("SUNDAY MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY");

  private static final Set<String> NON_RESERVED = nonReserved();

  private final TokenList tokens;
  private final Nesting nesting = new Nesting();
  private final JoinWords joins;
  private final boolean matchesRows;
  private int at;

  private Keywords(TokenList tokens) {
    this.tokens = tokens;
    joins = new JoinWords(tokens);
    matchesRows =
        IntStream.range(0, tokens.size())
            .anyMatch(index -> tokens.has(index, "MATCH_RECOGNIZE", "("));
  }

  private static Set<String> nonReserved() {
    try {
      return Words.of(new Grammar(new TokenList("")).NonReservedWords());
    } catch (ParseException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Turns the keywords that are names into identifiers, and refuses text that nests too deeply. */
  static void settle(TokenList tokens) {
    Keywords keywords = new Keywords(tokens);
    for (int index = tokens.queryStart(); index < tokens.size(); index++) {
      keywords.at = index;
      if (!keywords.isKindOfJoin()
          && tokens.isWord(index)
          && !keywords.isKeyword(tokens.word(index))) {
        tokens.setKind(index, GrammarConstants.IDENTIFIER);
      }
      keywords.nesting.advance(keywords.word(-1), keywords.word(0), keywords.word(1));
    }
  }

  private boolean isKindOfJoin() {
    return (followsOperand() || JoinWords.isSide(word(-1))) && joins.isKindOfJoin(at);
  }

  private boolean isKeyword(String word) {
    if (is(-1, ".") || is(1, ".")) {
      return false;
    }
    if (nesting.inType() || (TYPES.contains(word) && isTypeExpected())) {
      return true;
    }
    if (is(-1, "AS")) {
      return CLAUSES.contains(word);
    }
    if ((is(-1, "WITH") || is(-1, "RECURSIVE")) && (is(1, "AS") || is(1, "("))) {
      return word.equals("ORDINALITY") && is(-2, ")");
    }
    if (INFIXES.contains(word)) {
      return !isOperandExpected();
    }
    if (CALLS.contains(word)) {
      return is(1, "(")
          && !(word.equals("TRIM") && hasSecondArgument())
          && !(word.equals("UNNEST") && nesting.inSelectList());
    }
    if (OWN_CALLS.contains(word) && is(1, "(") && !matchesRows) {
      return is(-1, "FETCH");
    }
    if (UNITS.contains(word)) {
      return isUnit() || (NON_RESERVED.contains(word) && !is(-1, ")"));
    }
    if (PATTERN_WORDS.contains(word)) {
      return nesting.opener().equals("MATCH_RECOGNIZE");
    }
    return RESERVED.contains(word) || NON_RESERVED.contains(word) || fitsItsPhrase(word);
  }

  private boolean fitsItsPhrase(String word) {
    return switch (word) {
      case "DATE", "DATETIME", "UUID" -> is(1, STRING) || is(1, "(");
      case "TIME", "TIMESTAMP" ->
          is(1, STRING) || is(1, "(") || is(1, "WITH") || (is(1, "ZONE") && !isOperandExpected());
      case "DECIMAL" -> is(1, STRING);
      case "LOCAL", "WITHOUT" -> is(1, "TIME") && is(2, "ZONE");
      case "PRECISION" -> is(-1, "DOUBLE");
      case "VARYING" -> is(-1, "CHARACTER") || is(-1, "CHAR");
      case "INTERVAL" -> startsInterval() || is(-1, "::");
      case "ISNULL", "NOTNULL" -> followsOperand() && !nesting.inTables();
      case "GROUP" -> is(1, "BY") || is(-1, "WITHIN") || is(-1, "EXCLUDE");
      case "ORDER", "PARTITION" -> is(1, "BY");
      case "GROUPING" -> is(1, "SETS");
      case "WINDOW" -> is(2, "AS") && is(3, "(") && !isOperandExpected();
      case "END" -> nesting.inCase() && !isOperandExpected();
      case "RANGE", "GROUPS" -> startsFrame();
      case "ROWS" -> startsFrame() || is(-1, NUMBER) || is(-2, "FETCH") || is(1, "PER");
      case "ROW" -> is(1, "(") || BEFORE_ROW.contains(word(-1));
      case "CURRENT", "ONE" -> is(1, "ROW") && !is(2, "FROM");
      case "NO" -> is(1, "OTHERS");
      case "NEXT" -> (matchesRows && is(1, "(")) || is(-1, "FETCH") || is(-1, "TO");
      case "ONLY" -> is(-1, "ROW") || is(-1, "ROWS");
      case "BOTH", "LEADING", "TRAILING" -> is(-1, "(") && is(-2, "TRIM") && !is(1, ")");
      case "SIMILAR" -> is(1, "TO") && (is(-1, "NOT") || !isOperandExpected());
      case "MEMBER", "SUBMULTISET" -> is(1, "OF");
      case "OF" -> is(-1, "MEMBER") || is(-1, "SUBMULTISET");
      case "SET" -> is(-1, "A") && (is(-2, "IS") || is(-2, "NOT"));
      case "EMPTY" -> is(-1, "IS") || is(-2, "IS") || nesting.opener().startsWith("JSON_");
      case "VALUE" ->
          (is(-1, "JSON") && (is(-2, "IS") || is(-3, "IS")))
              || (nesting.opener().startsWith("JSON_OBJECT") && !isOperandExpected());
      case "DEFAULT" -> nesting.opener().equals("JSON_VALUE") && !isOperandExpected();
      case "SYSTEM" -> is(-1, "TABLESAMPLE");

      default -> WEEKDAYS.contains(word) && nesting.opener().equals("WEEK");
    };
  }

  private boolean isUnit() {
    boolean firstArgument = is(-1, "(") && UNIT_FIRST.contains(nesting.opener());
    boolean lastArgument =
        is(-1, ",")
            && is(1, ")")
            && nesting.opener().matches(".*(_TRUNC|_DIFF)")
            && !(is(-2, STRING) && is(-3, "("));
    return firstArgument
        || lastArgument
        || is(-1, "TO")
        || (nesting.inInterval() && !is(-1, "INTERVAL") && !isOperandExpected())
        || (is(-1, ")") && nesting.closedDifference());
  }

  private boolean startsInterval() {
    int amount = is(1, "-") || is(1, "+") ? 2 : 1;
    return is(amount, STRING)
        || is(1, "(")
        || (is(amount + 1, ".") && UNITS.contains(word(amount + 3)))
        || (UNITS.contains(word(amount + 1)) && !NO_AMOUNTS.contains(word(amount)));
  }

  private boolean startsFrame() {
    return nesting.inWindow() && (is(-1, "(") || !isOperandExpected());
  }

  private boolean isTypeExpected() {
    return is(-1, "::") || is(-1, "RETURNING") || nesting.opener().equals("CONVERT");
  }

  private boolean isOperandExpected() {
    boolean afterStar = is(-1, "*") && (is(-2, ".") || BEFORE_OPERAND.contains(word(-2)));
    return (BEFORE_OPERAND.contains(word(-1)) && !afterStar) || followsDistinctOn();
  }

  /** Where {@link #isOperandExpected} errs towards a keyword, this errs towards a name. */
  private boolean followsOperand() {
    String last = word(-1);
    return (OPERAND_ENDS.contains(last) && !followsDistinctOn())
        || TYPES.contains(last)
        || UNITS.contains(last)
        || (NON_RESERVED.contains(last) && !NON_RESERVED_INFIXES.contains(last));
  }

  private boolean followsDistinctOn() {
    return is(-1, ")") && tokens.has(tokens.opener(at - 1) - 2, "DISTINCT", "ON");
  }

  /** Whether a comma stands directly in the parentheses that follow. */
  private boolean hasSecondArgument() {
    for (int index = at + 2; tokens.opener(index) > at; index++) {
      if (tokens.has(index, ",") && tokens.opener(index) == at + 1) {
        return true;
      }
    }
    return false;
  }

  private boolean is(int offset, String word) {
    return word(offset).equals(word);
  }

  private String word(int offset) {
    return tokens.word(at + offset);
  }
}
