package org.audb.test.oracle;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;

/**
 * A column of the random tables, and the values that it takes in their worlds.
 *
 * @param ladder ascending; if it has more than two, only a missing bound reaches its first and last
 */
public record Domain(String name, ValueType type, List<Object> ladder) {
  static final Domain ID = new Domain("id", ValueType.INTEGER, List.of());

  /** The columns that a query can name, besides the certain {@code id}. */
  public static final List<Domain> STANDARD =
      List.of(
          integers("g", 0, 2),
          integers("k", 0, 6),
          integers("v", -4, 8),
          of(
              "d",
              ValueType.decimal(2),
              BigDecimal::new,
              "-99.00,-2.50,-1.25,-0.01,0.00,0.49,0.50,1.00,2.00,2.75,9.99,10.00,250.00"),
          of(
              "h",
              ValueType.decimal(1),
              text -> new BigDecimal(text).setScale(1),
              "-9e25,-5e20,-3,0,0.5,2,461168601842738790.3,461168601842738790.4,7e21,8e25"),
          of("f", ValueType.DOUBLE, Double::valueOf, "-64,-3.5,-2,-1,-0.25,0,0.5,1,1.5,2,4.75,96"),
          of("e", ValueType.DOUBLE, Double::valueOf, "-8,-2,-1,-0.5,0,0.5,1,2,3,16"),
          of("t", ValueType.TEXT, text -> text, ", a,10,9,Ab,B,a,a%,aB,aa,ab,abc,b,ba,é,日本"),
          of("u", ValueType.TEXT, text -> text, ",A,a,ab,b,c,z"),
          of("b", ValueType.BOOLEAN, Boolean::valueOf, "false,true"),
          of(
              "dt",
              ValueType.DATE,
              text -> LocalDate.parse(text).toEpochDay(),
              "1900-01-01,1969-12-31,2023-12-30,2023-12-31,2024-01-01,2024-01-30,2024-01-31,"
                  + "2024-02-01,2024-02-29,2024-07-15,2025-01-01,2100-06-30"),
          of(
              "ts",
              ValueType.TIMESTAMP,
              text -> LocalDateTime.parse(text).toInstant(ZoneOffset.UTC).toEpochMilli(),
              "1900-01-01T00:00,1969-12-31T23:59:59.5,2023-12-31T23:59:59,2024-01-01T00:00,"
                  + "2024-01-30T08:15,2024-01-30T23:00,2024-01-31T01:00,2024-01-31T01:30:15.25,"
                  + "2024-03-01T12:00,2100-06-30T06:00"),
          of(
              "tm",
              ValueType.TIME,
              text -> LocalTime.parse(text).getLong(ChronoField.MILLI_OF_DAY),
              "00:00,00:30,09:59:59,10:00,10:00:00.5,12:45,23:30,23:59:59.999"));

  /** The integers of a range, and one far off on each side. */
  public static Domain integers(String name, long from, long to) {
    List<Object> ladder = new ArrayList<>(List.of(from - 20));
    LongStream.rangeClosed(from, to).forEach(ladder::add);
    ladder.add(to + 20);
    return new Domain(name, ValueType.INTEGER, ladder);
  }

  private static Domain of(String name, ValueType type, Function<String, Object> read, String all) {
    return new Domain(name, type, Arrays.stream(all.split(",", -1)).map(read).toList());
  }

  /** What a value can be in a world, ascending, with NULL last. */
  List<Object> choices(AuValue value) {
    List<Object> choices = new ArrayList<>();
    if (value.isPoint()) {
      choices.add(value.guess());
      return choices;
    }
    ladder.stream().filter(step -> Values.holds(value, step)).forEach(choices::add);
    if (value.maybeNull()) {
      choices.add(null);
    }
    return choices;
  }

  /** The name of the type, for both dialects of SQL. */
  String sqlType() {
    if (type.kind() != ValueType.Kind.DECIMAL) {
      return type.toString();
    }
    int digits = ladder.stream().mapToInt(step -> ((BigDecimal) step).precision()).max().orElse(1);
    return "DECIMAL(" + digits + ", " + type.scale() + ")";
  }
}
