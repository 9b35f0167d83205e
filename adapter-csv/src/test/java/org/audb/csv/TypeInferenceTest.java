package org.audb.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.catalog.RelationTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types and styles come from the whole column. */
class TypeInferenceTest extends FolderTestBase {
  /** A column x of cells given with & between them. */
  private RelationTable column(String header, String cells) {
    return folder.read(header + "\n" + cells.replace('&', '\n') + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true&FALSE&NA | boolean | true&false&∅
          2147483647&-2147483648&+5&-0 | int | 2147483647&-2147483648&5&0
          2147483648&n/a&NULL&NaN&--&not available | bigint | 2147483648&∅&∅&∅&∅&∅
          9223372036854775807&1 | bigint | 9223372036854775807&1
          9223372036854775808&1 | decimal(0) | 9223372036854775808&1
          1234567890123456.789&.5&−2 | decimal(3) | 1234567890123456.789&0.500&-2.000
          99999999999999999&0.001 | decimal(3) | 99999999999999999.000&0.001
          1e3&2.5&inf | double | 1000.0&2.5&Infinity
          0.30000000000000004&1250.5 | double | 0.30000000000000004&1250.5
          "1,234,567.5"&12 | decimal(1) | 1234567.5&12.0
          "1,234"&12 | int | 1234&12
          1.234&12 | decimal(3) | 1.234&12.000
          01234&1.50&-7&2024-01-31T10:00:00.120Z | string | 01234&1.50&-7&2024-01-31T10:00:00.120Z
          NA&DE&null | string | NA&DE&null
          Inf&Infinity | string | Inf&Infinity
          192.168.100.200&10.100.100.100 | string | 192.168.100.200&10.100.100.100
          10-19&<5 | string | 10-19&<5
          2024-01-31&31.01.2024&"Jan 31, 2024" | date | 2024-01-31&2024-01-31&2024-01-31
          "Wed, 31 Jan 2024"&1st Feb 2024&2024-Feb-02 | date | 2024-01-31&2024-02-01&2024-02-02
          01/02/2024&13/02/2024 | date | 2024-02-01&2024-02-13
          1/2/2024&2/13/2024 | date | 2024-01-02&2024-02-13
          12:30&7:10 p.m. | time | 12:30:00&19:10:00
          2024-01-31&1969-12-31T23:59:59.5 | timestamp | 2024-01-31 00:00:00&1969-12-31 23:59:59.5
          1969-12-31 23:59:59.250&NA | timestamp | 1969-12-31 23:59:59.25&∅
          66.3 [52.7-83.9]&-2 (-5 to -1)&4 | decimal(1) | [52.7/66.3/83.9]&[-5.0/-2.0/-1.0]&4.0
          4&12 ± 3&[*/3/5]&[1/NULL/3]? | int | 4&[9/12/15]&[*/3/5]&[1/NULL/3]?
          z&['a'/'b'/'c'] | string | z&['a'/'b'/'c']
          """)
  void infers(String cells, String type, String values) {
    RelationTable table = column("x", cells);
    assertTable(table, "x:" + type, values.split("&"));
    assertThat(table.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          01/02/2024&03/04/2024 | line 2 | dateFormat
          13/02/2024&02/13/2024 | line 3 | month first
          1/2/24&3/4/24 | line 2 | century
          1.5&"2,5" | line 3 | decimal comma
          1&2&#DIV/0! | line 4 | no number
          $1.50&$2 | line 2 | --type x=decimal
          12 kg&9.5 kg | line 2 | unit
          "1,23,456"&12 | line 2 | --type x=decimal
          90%&85% | line 2 | PARSE_RANGE
          2024-01-31&2024-02-30&2024-03-01 | line 3 | not a date
          """)
  void staysTextWithAWarning(String cells, String line, String words) {
    RelationTable table = column("x", cells);
    assertTable(table, "x:string", cells.replace("\"", "").split("&"));
    assertWarns(table, "t.csv, " + line + ", column x", words, "stays text");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          int | 007&12.0&1e3&NA&(3)&$4 | 7&12&1000&∅&-3&4
          decimal(10,2) | 1.5&2 | 1.50&2.00
          DOUBLE | 1&2.5 | 1.0&2.5
          string | NA&1&[1/2/3]&['a'/'b'/'c'] | NA&1&[1/2/3]&['a'/'b'/'c']
          boolean | 1&no | true&false
          date | 2024-01-31 00:00:00 | 2024-01-31
          timestamp | 2024-01-31 | 2024-01-31 00:00:00
          """)
  void aDeclaredTypeWins(String type, String cells, String values) {
    assertThat(Folder.rows(column("\"x:" + type + "\"", cells))).containsExactly(values.split("&"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          int | 1&1.5
          int | 1&2147483648
          byte | 1&128
          int | 1&abc
          int | 1&inf
          decimal(10,2) | 1&1.0005
          boolean | true&2
          date | 2024-01-31&2024-01-31 12:00:00
          date | 2024-01-31&01/02/2024
          time | 12:00&2024-01-31
          """)
  void aCellThatItsTypeCannotHoldIsAnError(String type, String cells) {
    assertFails(column("\"x:" + type + "\"", cells), "t.csv, line 3, column x");
  }

  @Test
  void aDecimalTypeNeedsNoQuotesInTheHeader() {
    assertReads("a:decimal(9,2),b\n1.5,x\n", "a:decimal(2) b:string", "1.50|x");
  }

  @Test
  void theLastRowCanChangeTheType() {
    String rows = "x\n" + "1\n".repeat(30_000);
    assertThat(Folder.header(folder.read(rows + "1.5\n"))).isEqualTo("x:decimal(1)");
    assertThat(Folder.rows(folder.read(rows + "01\n"))).startsWith("1").endsWith("01");
  }

  @Test
  void otherColumnsSettleAnAmbiguousNumber() {
    assertReads("a;b\n1.234;2,5\n", "a:int b:decimal(1)", "1234|2.5");
    assertReads("a;b\n1.234;2.5\n", "a:decimal(3) b:decimal(1)", "1.234|2.5");
    assertReads("a;b\n1.234,5;x\n1 000;y\n", "a:decimal(1) b:string", "1234.5|x", "1000.0|y");
    assertWarns(folder.read("a;b\n1.234;x\n"), "line 2, column a", "'1.234'", "decimalMark");
    assertWarns(folder.read("a\tb\n1,234\tx\n"), "'1,234'", "decimalMark");
    assertTable(folder.read("a;b\n1.234;x\n", "decimalMark: ','"), "a:int b:string", "1234|x");
  }

  @Test
  void changesToTimesAreAnnounced() {
    RelationTable zoned = column("x", "2024-01-31T12:00:00+02:00");
    assertTable(zoned, "x:timestamp", "2024-01-31 10:00:00");
    assertWarns(zoned, "UTC");
    assertWarns(column("x", "12:00:00.123456"), "milliseconds");
  }

  @Test
  void aModelSetsMarkersTypesAndTheDateFormat() {
    assertTable(
        folder.read(
            "a,b,c,d\n-999,?,01/02/2024,5\n3,NA,2024-03-04,6\n",
            "nulls: ['-999', '?'], dateFormat: 'dd/MM/yyyy', types: {D: 'string'}"),
        "a:int b:string c:date d:string",
        "∅|∅|2024-02-01|5",
        "3|NA|2024-03-04|6");
    assertTable(
        folder.read("d:date\n20240131\n", "dateFormat: 'yyyyMMdd'"), "d:date", "2024-01-31");
  }

  @Test
  void aColumnIsNullableOnlyIfItHoldsANull() {
    assertThat(folder.read("a,b\n1,\n2,3\n").heading().fields())
        .extracting(field -> field.nullable())
        .containsExactly(false, true);
  }

  @Test
  void printedDoublesComeBackToTheLastBit() {
    Random random = new Random(5);
    List<Double> values = new ArrayList<>();
    StringBuilder text = new StringBuilder("x\n");
    for (int row = 0; row < 20_000; row++) {
      values.add(random.nextGaussian() * Math.pow(10, random.nextInt(9) - 2));
      text.append(values.get(row)).append('\n');
    }
    Column column = folder.read(text.toString()).load().relation().column(0);
    assertThat(column.type()).isEqualTo(ValueType.DOUBLE);
    for (int row = 0; row < values.size(); row++) {
      assertThat(column.value(row).guess()).isEqualTo(values.get(row));
    }
  }
}
