package org.audb.database.internal.describe;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.table.StoredColumn;
import org.audb.database.internal.table.StoredColumn.Holding;
import org.audb.database.internal.table.StoredColumn.Likeness;
import org.audb.database.internal.table.TableShape;

/** DuckDB's columns. Its JDBC metadata would take longer than many a query. */
final class DuckDbColumns {
  private static final Pattern DECIMAL = Pattern.compile("DECIMAL\\(\\d+, ?(\\d+)\\)");

  private DuckDbColumns() {}

  static TableShape describe(TableProbe probe) throws SQLException {
    List<StoredColumn> columns = new ArrayList<>();
    Set<String> key = new HashSet<>();
    probe.look(
        "SELECT name, type, \"notnull\", pk FROM pragma_table_info(?)",
        List.of(probe.quotedName()),
        row -> {
          String name = row.getString("name");
          boolean nullable = !row.getBoolean("notnull");
          columns.add(
              typed(StoredColumn.of(name, ValueType.TEXT, nullable, row.getString("type"))));
          if (row.getBoolean("pk")) {
            key.add(name);
          }
        });
    return TableShape.of(probe.table().path(), columns, key);
  }

  /** Small integers are read as INTEGER, which is what a file's are. */
  private static StoredColumn typed(StoredColumn column) {
    String type = column.declared();
    Matcher decimal = DECIMAL.matcher(type);
    if (decimal.matches()) {
      return column.as(ValueType.decimal(Integer.parseInt(decimal.group(1))), Holding.PLAIN);
    }
    return switch (type) {
      case "BOOLEAN" -> column.as(ValueType.BOOLEAN, Holding.PLAIN);
      case "TINYINT", "SMALLINT", "INTEGER", "UTINYINT", "USMALLINT" ->
          column.as(ValueType.INTEGER, Holding.PLAIN);
      case "BIGINT", "UINTEGER" -> column.as(ValueType.BIGINT, Holding.PLAIN);
      case "UBIGINT", "HUGEINT", "UHUGEINT" -> column.as(ValueType.decimal(0), Holding.CONVERTED);
      case "FLOAT" -> column.as(ValueType.DOUBLE, Holding.SINGLE);
      case "DOUBLE" -> column.as(ValueType.DOUBLE, Holding.PLAIN);
      case "DATE" -> column.as(ValueType.DATE, Holding.PLAIN);
      case "TIME" -> column.as(ValueType.TIME, Holding.PLAIN);
      case "TIME_NS" -> column.as(ValueType.TIME, Holding.CONVERTED);
      case "TIMESTAMP" -> column.as(ValueType.TIMESTAMP, Holding.PLAIN);
      case "TIMESTAMP_S", "TIMESTAMP_MS", "TIMESTAMP_NS" ->
          column.as(ValueType.TIMESTAMP, Holding.CONVERTED);
      case "TIMESTAMP WITH TIME ZONE" -> column.as(ValueType.TIMESTAMP, Holding.INSTANT);
      case "VARCHAR" -> column;
      case "JSON" -> column.asText(Likeness.FULL);
      case "UUID" -> column.asText(Likeness.UUID);
      case "INTERVAL", "TIME WITH TIME ZONE" -> column.asText(Likeness.NONE);
      default ->
          column.asText(
              type.matches("(?s)ENUM\\(.*\\)") ? Likeness.EQUALITY : Likeness.STORED_EQUALITY);
    };
  }
}
