package org.audb.test.oracle;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.value.AuValue;

/**
 * The bounded answer to a query.
 *
 * @param ordered whether each row has its position as a last value
 */
public record Answer(List<AuRow> rows, boolean ordered) {

  /** Fails if the rows hold what their heading rules out, which a result would silently drop. */
  public static Answer of(NamedRelation answer) {
    AuRelation relation = answer.relation();
    List<Column> columns = new ArrayList<>(relation.columns());
    boolean ordered = answer.heading().ordered() && relation.position() != null;
    if (ordered) {
      columns.add(relation.position());
    }
    Multiplicities counts = relation.multiplicities();
    List<AuRow> rows = new ArrayList<>();
    for (int index = 0; index < relation.size(); index++) {
      int row = index;
      List<AuValue> values = columns.stream().map(column -> column.value(row)).toList();
      rows.add(new AuRow(values, counts.lb(row), counts.sg(row), counts.ub(row)));
      Promises.checkHeading(answer.heading(), rows.get(row));
    }
    return new Answer(rows, ordered);
  }

  /** Reads a result in the bounds form, or an ordinary one. */
  public static Answer of(ResultSet result) throws SQLException {
    List<String> names = new ArrayList<>();
    for (int index = 1; index <= result.getMetaData().getColumnCount(); index++) {
      names.add(result.getMetaData().getColumnLabel(index).toLowerCase(Locale.ROOT));
    }
    List<String> asked =
        names.stream().filter(name -> !name.matches(".*_(lb|ub|maybe_null)|row_sg")).toList();
    List<AuRow> rows = new ArrayList<>();
    while (result.next()) {
      Map<String, Object> cells = new HashMap<>();
      for (int index = 0; index < names.size(); index++) {
        cells.put(names.get(index), read(result, index + 1));
      }
      rows.add(
          new AuRow(
              asked.stream().map(name -> fold(cells, name)).toList(),
              (Long) cells.getOrDefault("row_lb", 1L),
              (Long) cells.getOrDefault("row_sg", 1L),
              (Long) cells.getOrDefault("row_ub", 1L)));
    }
    return new Answer(rows, names.contains("row_pos"));
  }

  /** A cell in the class that the engine uses for its type. */
  public static Object read(ResultSet result, int column) throws SQLException {
    Object value = result.getObject(column);
    if (value == null) {
      return null;
    }
    String text = result.getString(column);
    return switch (result.getMetaData().getColumnType(column)) {
      case Types.DATE -> LocalDate.parse(text).toEpochDay();
      case Types.TIME -> LocalTime.parse(text).getLong(ChronoField.MILLI_OF_DAY);
      case Types.TIMESTAMP ->
          LocalDateTime.parse(text.replace(' ', 'T')).toInstant(ZoneOffset.UTC).toEpochMilli();
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> ((Number) value).longValue();
      case Types.REAL, Types.FLOAT -> ((Number) value).doubleValue();
      default -> value instanceof BigInteger whole ? new BigDecimal(whole) : value;
    };
  }

  private static AuValue fold(Map<String, Object> cells, String name) {
    Object guess = cells.get(name);
    return new AuValue(
        cells.getOrDefault(name + "_lb", guess),
        guess,
        cells.getOrDefault(name + "_ub", guess),
        Boolean.TRUE.equals(cells.get(name + "_maybe_null")));
  }
}
