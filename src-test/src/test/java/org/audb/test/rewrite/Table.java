package org.audb.test.rewrite;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.value.AuValue;
import org.audb.test.oracle.Answer;
import org.audb.test.oracle.AuRow;

/** A result, with its cells in the classes that the engine uses for their types. */
record Table(List<String> names, List<List<Object>> rows) {
  Table {
    rows = rows.stream().map(row -> row.stream().map(Table::normalize).toList()).toList();
  }

  static Table of(ResultSet result) throws SQLException {
    List<String> names = new ArrayList<>();
    for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
      names.add(result.getMetaData().getColumnLabel(column));
    }
    List<List<Object>> rows = new ArrayList<>();
    while (result.next()) {
      List<Object> row = new ArrayList<>();
      for (int column = 1; column <= names.size(); column++) {
        row.add(
            switch (result.getMetaData().getColumnType(column)) {
              case Types.DATE -> result.getObject(column, LocalDate.class);
              case Types.TIME -> result.getObject(column, LocalTime.class);
              case Types.TIMESTAMP -> result.getObject(column, LocalDateTime.class);
              default -> result.getObject(column);
            });
      }
      rows.add(row);
    }
    return new Table(names, rows);
  }

  List<Object> column(String name) {
    return rows.stream().map(row -> cell(row, name, "no such column")).toList();
  }

  /** Reads the bounds form, or an ordinary result. */
  Answer toAnswer() {
    List<String> asked =
        names.stream().filter(name -> !name.matches(".*_(lb|ub|maybe_null)|row_sg")).toList();
    List<AuRow> answer = new ArrayList<>();
    for (List<Object> row : rows) {
      answer.add(
          new AuRow(
              asked.stream().map(name -> value(row, name)).toList(),
              (Long) cell(row, "row_lb", 1L),
              (Long) cell(row, "row_sg", 1L),
              (Long) cell(row, "row_ub", 1L)));
    }
    return new Answer(answer, names.contains("row_pos"));
  }

  private AuValue value(List<Object> row, String name) {
    Object guess = cell(row, name, null);
    return new AuValue(
        cell(row, name + "_lb", guess),
        guess,
        cell(row, name + "_ub", guess),
        (Boolean) cell(row, name + "_maybe_null", false));
  }

  private Object cell(List<Object> row, String name, Object absent) {
    return names.contains(name) ? row.get(names.indexOf(name)) : absent;
  }

  private static Object normalize(Object cell) {
    if (cell instanceof Integer || cell instanceof Short || cell instanceof Byte) {
      return ((Number) cell).longValue();
    } else if (cell instanceof Double real) {
      // Minus zero is zero.
      return real + 0.0;
    } else if (cell instanceof BigInteger whole) {
      return new BigDecimal(whole);
    } else if (cell instanceof LocalDate date) {
      return date.toEpochDay();
    } else if (cell instanceof LocalTime time) {
      return time.getLong(ChronoField.MILLI_OF_DAY);
    } else if (cell instanceof LocalDateTime moment) {
      return moment.toInstant(ZoneOffset.UTC).toEpochMilli();
    }
    return cell instanceof Instant instant ? instant.toEpochMilli() : cell;
  }
}
