package org.audb.planner.internal.rex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.planner.internal.engine.TestDatabase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What possible worlds cannot tell: the dialect's functions, errors, and our choices of meaning.
 */
class ExpressionTest {
  private final TestDatabase database = new TestDatabase();

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          UNCERTAIN(1, 2, 3) => [1/2/3]
          UNCERTAIN(NULL, 2, NULL) => 2
          UNCERTAIN(NULL, 2, 3) => [*/2/3]
          UNCERTAIN(1, NULL, NULL) => [1/1/*]
          UNCERTAIN(1, NULL, 2) => [1.0/1.5/2.0]
          UNCERTAIN(1, NULLIF(0, 0), 4) => [1/2/4]
          UNCERTAIN(NULLIF(0, 0), NULL, NULL) => NULL
          UNCERTAIN('a', NULL, 'c') => ['a'/'a'/'c']
          UNCERTAIN(NULL, TRUE, TRUE) => [false/true/true]
          UNCERTAIN(CAST('-Infinity' AS DOUBLE), NULL, 2e0) => [*/2.0/2.0]
          UNCERTAIN(DATE '2024-01-01', NULL, DATE '2024-01-31') => [2024-01-01/2024-01-16/2024-01-31]
          UNCERTAIN(UNCERTAIN(0, 1, 2), 2, UNCERTAIN(2, 3, 9)) => [0/2/9]
          UNCERTAIN(1, 2, 3) - UNCERTAIN(1, 2, 3) => [-2/0/2]
          UNCERTAIN(1, 2, 3) = UNCERTAIN(1, 2, 3) => [false/true/true]
          GREATEST(UNCERTAIN(-1, 2, 3), 0) => [0/2/3]
          PARSE_RANGE('85-89%', 0, 100) => [85.000000/87.000000/89.000000]
          PARSE_RANGE('65+', 0, NULL) => [65.000000/65.000000/*]
          PARSE_RANGE('S', 0, 1) => [0.000000/0.500000/1.000000]
          PARSE_RANGE('0.0000014', 0, 1) => [0.000001/0.000001/0.000002]
          PARSE_RANGE('0.0000014', 0.0000000, 1) => 0.0000014
          PARSE_RANGE(UNCERTAIN('1', '2', '3'), 0, 1) => [*/2.000000/*]?
          PARSE_RANGE(UNCERTAIN(1, 2, 3), 0, 9) => [1.000000/2.000000/3.000000]
          PARSE_RANGE(NULL, 0, 1) => NULL
          LOWER_BOUND(UNCERTAIN(1, 2, 3)) + 10 * UPPER_BOUND(UNCERTAIN(1, 2, 3)) => 31
          BEST_GUESS(UNCERTAIN(1, 2, 3)) => 2
          LOWER_BOUND(UNCERTAIN(NULL, 2, 3)) => NULL
          CERTAINLY(UNCERTAIN(1, 2, 3) > 1) => false
          CERTAINLY(NULLIF(UNCERTAIN(1, 2, 3), 3) > 0) => false
          POSSIBLY(UNCERTAIN(1, 2, 3) > 2) => true
          POSSIBLY(NULL) => false
          SIGN(CAST('NaN' AS DOUBLE)) => NaN
          10 / UNCERTAIN(-1, 1, 2) => [*/10/*]
          10 / UNCERTAIN(0, 1, 2) => [5/10/*]
          10 / UNCERTAIN(NULL, -2, -1) => [-10/-5/0]
          0 * UNCERTAIN(NULL, 1, 2) => 0
          -UNCERTAIN(1e0, 1e0, CAST('NaN' AS DOUBLE)) => [*/-1.0/*]
          SQRT(UNCERTAIN(-1, 1, 4)) => [0.0/1.0/2.0]
          LN(UNCERTAIN(0, 1, 1)) => [*/0.0/0.0]
          CAST(UNCERTAIN(8, 8, 12) AS VARCHAR) => ['10'/'8'/'9']
          CAST(UNCERTAIN('1', '2', '3') AS INTEGER) => [*/2/*]
          MD5(UNCERTAIN('a', 'a', 'b')) => [*/'0cc175b9c0f1b6a831c399e269772661'/*]
          CASE WHEN TRUE THEN 1 ELSE 1 / 0 END => 1
          CASE WHEN UNCERTAIN(0, 1, 1) = 1 THEN 1 ELSE 1 / 0 END => 1
          CASE WHEN UNCERTAIN(0, 1, 1) = 1 THEN UNCERTAIN(1, 1, 100000) * 100000 ELSE 0 END => [0/100000/*]
          COALESCE(1, CAST('x' AS INTEGER)) => 1
          1 / 0 = 1 AND 1 = 2 => false
          9223372036854775807 - 9223372036854775806 => 1
          12345678901234567890.123 * 1000 => 12345678901234567890123.000
          -7 / 2 => -3
          2 / 3.0 => 0.666666666667
          CAST(-2.7 AS INTEGER) => -2
          CAST(2.55 AS DECIMAL(3, 1)) => 2.6
          CAST('a' AS CHAR(3)) = 'a' => true
          CAST(INTERVAL '3' DAY AS INTEGER) => 3
          ROUND(9.99, 1) => 10.0
          LOG(2, 536870912) => 29.0
          CHAR_LENGTH('😀é') => 2
          SUBSTRING('😀ab' FROM 2) => ab
          SUBSTRING('hello' FROM -1 FOR 3) => h
          '😀' LIKE '_' => true
          DATE '2024-01-31' + INTERVAL '1' MONTH => 2024-02-29
          ARRAY[1, 2][2] => 2
          ABS(NULL) => NULL
          """)
  void evaluates(String expression, String expected) {
    assertThat(value(expression)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          UNCERTAIN(3, 2, 5) => BAD_DATA => UNCERTAIN(3, 2, 5) is out of order
          UNCERTAIN(3, NULLIF(0, 0), 1) => BAD_DATA => out of order
          PARSE_RANGE('5 lakh', 0, 9) => BAD_DATA => '5 lakh'
          1 / UNCERTAIN(-1, 0, 1) => DIVISION_BY_ZERO => Division by zero
          MOD(1, 0) => DIVISION_BY_ZERO => Division by zero
          1e0 / 0 => DIVISION_BY_ZERO => Division by zero
          2147483647 + 1 => OVERFLOW => 2147483648 does not fit INTEGER
          2147483646 + UNCERTAIN(0, 0, 2) => OVERFLOW => in a bound
          ABS(-9223372036854775807 - 1) => OVERFLOW => BIGINT
          99999999999999999999999999999999999999 + 1 => OVERFLOW => DECIMAL(38, 0)
          1e308 * 10 => OVERFLOW => DOUBLE
          CAST(99.96 AS DECIMAL(3, 1)) => OVERFLOW => DECIMAL(3, 1)
          DATE '9999-12-31' + INTERVAL '1' DAY => OVERFLOW => 9999
          REPEAT('ab', 1000000000) => OVERFLOW => characters
          CAST('1.5' AS INTEGER) => BAD_DATA => Cannot cast '1.5' to INTEGER
          CAST('1e999999999' AS DECIMAL(9, 2)) => BAD_DATA => Cannot cast
          CAST('01/02/2024' AS DATE) => BAD_DATA => Cannot cast
          SQRT(-1) => BAD_DATA => SQRT is not defined
          LN(0) => BAD_DATA => LN is not defined
          'a' LIKE 'a!' ESCAPE '!' => BAD_DATA => ends in its ESCAPE
          SOUNDEX('é') => BAD_DATA => SOUNDEX failed
          RAND_INTEGER(UNCERTAIN(1, 2, 3)) => UNSUPPORTED => RAND_INTEGER
          """)
  void fails(String expression, Category category, String message) {
    assertThatThrownBy(() -> value(expression))
        .isInstanceOfSatisfying(
            AuException.class, e -> assertThat(e.category()).isEqualTo(category))
        .hasMessageContaining(message);
  }

  @Test
  void aRowOutsideTheGuessWorldRaisesNoError() {
    database.table("t", "id v", "1 0/0/2 (0,0,1)", "2 0 (0,0,1)", "3 5");
    assertThat(database.text("SELECT 10 / v AS x FROM t"))
        .containsExactly("x row", "[5/5/*] possible", "NULL possible", "2 certain");
  }

  @Test
  void aMissingBoundReachesPastAnyConstant() {
    database.table("t", "id v", "1 0/0/*");
    assertThat(
            database.text(
                "SELECT v > 10000000000000000000 AND v < 20000000000000000000 AS x FROM t"))
        .contains("[false/false/true] certain");
  }

  @Test
  void anUnreadableRangeIsAnErrorInAnOptionalRowToo() {
    assertThatThrownBy(() -> database.text("SELECT PARSE_RANGE('1 2 3', 0, 9) FROM r WHERE id = 4"))
        .hasMessageContaining("cannot read");
  }

  @Test
  void eachRowDrawsItsOwnPoint() {
    List<String> lines = database.text("SELECT RAND() AS x FROM sales");
    assertThat(lines.subList(1, lines.size()))
        .hasSize(4)
        .doesNotHaveDuplicates()
        .allMatch(line -> line.matches("[0-9.E-]+ certain"));
  }

  @Test
  void aSeededSequenceRepeatsAndIsRefusedOverOptionalRows() {
    String sql = "SELECT RAND(7) AS x FROM plain";
    assertThat(database.text(sql)).doesNotHaveDuplicates().isEqualTo(database.text(sql));
    assertThatThrownBy(() -> database.text("SELECT RAND(7) FROM r WHERE id < 3"))
        .hasMessageContaining("RAND with a seed");
  }

  @Test
  void parametersTakePart() {
    assertThat(database.text("SELECT sales + ? AS x FROM sales WHERE term = ?", 10L, 1L))
        .containsExactly("x row", "[12/12/13] certain");
  }

  private String value(String expression) {
    return database.text("SELECT " + expression + " AS x").get(1).replace(" certain", "");
  }
}
