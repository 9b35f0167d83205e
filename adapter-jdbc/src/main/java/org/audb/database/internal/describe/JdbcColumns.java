package org.audb.database.internal.describe;

import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.table.StoredColumn;
import org.audb.database.internal.table.StoredColumn.Holding;
import org.audb.database.internal.table.StoredColumn.Likeness;
import org.audb.database.internal.table.TableShape;

/** The columns of any database, as its driver reports them. What the dialect lacks is text. */
final class JdbcColumns {

  private JdbcColumns() {}

  static TableShape describe(TableProbe probe, boolean mariaDb) throws SQLException {
    TableName table = probe.table();
    DatabaseMetaData about = probe.connection().getMetaData();
    Map<String, String> declared = new LinkedHashMap<>();
    Set<String> required = new HashSet<>();
    try (ResultSet found = about.getColumns(table.catalog(), table.schema(), table.name(), "%")) {
      while (found.next()) {
        if (table.isIn(found)) {
          String name = found.getString("COLUMN_NAME");
          declared.put(name, String.valueOf(found.getString("TYPE_NAME")));
          if (found.getInt("NULLABLE") == DatabaseMetaData.columnNoNulls) {
            required.add(name);
          }
        }
      }
    }
    List<StoredColumn> columns = new ArrayList<>();
    try (Statement statement = probe.connection().createStatement();
        ResultSet none = noRows(statement, probe, declared.keySet())) {
      ResultSetMetaData shape = none.getMetaData();
      for (int index = 1; index <= shape.getColumnCount(); index++) {
        String name = shape.getColumnLabel(index);
        String type = declared.getOrDefault(name, shape.getColumnTypeName(index));
        StoredColumn column =
            StoredColumn.of(
                name, ValueType.TEXT, !required.contains(name), type.toLowerCase(Locale.ROOT));
        StoredColumn typed = typed(column, shape, index);
        columns.add(mariaDb ? corrected(typed) : typed);
      }
    }
    List<StoredColumn> sized =
        probe.target().rewrites()
            ? columns
            : probe.surveyed(columns, "", () -> surveyed(probe, columns));
    return TableShape.of(table.path(), sized, key(about, table));
  }

  /** A user with grants on some columns only is refused the star, and is shown just those. */
  private static ResultSet noRows(Statement statement, TableProbe probe, Set<String> shown)
      throws SQLException {
    String rest = probe.from() + " WHERE 1 = 0";
    try {
      return statement.executeQuery("SELECT *" + rest);
    } catch (SQLException denied) {
      if (shown.isEmpty()) {
        throw denied;
      }
      String names =
          shown.stream().map(probe.target()::identifier).collect(Collectors.joining(", "));
      return statement.executeQuery("SELECT " + names + rest);
    }
  }

  private static Set<String> key(DatabaseMetaData about, TableName table) {
    Set<String> key = new HashSet<>();
    try (ResultSet found = about.getPrimaryKeys(table.catalog(), table.schema(), table.name())) {
      while (found.next()) {
        key.add(found.getString("COLUMN_NAME"));
      }
      return key;
    } catch (SQLException unknown) {
      return Set.of();
    }
  }

  /** Small integers are read as INTEGER, which is what a file's are. */
  private static StoredColumn typed(StoredColumn column, ResultSetMetaData shape, int index)
      throws SQLException {
    boolean unsigned = column.declared().contains("unsigned");
    return switch (shape.getColumnType(index)) {
      case Types.BOOLEAN, Types.BIT -> column.as(ValueType.BOOLEAN, Holding.PLAIN);
      case Types.TINYINT, Types.SMALLINT -> column.as(ValueType.INTEGER, Holding.PLAIN);
      case Types.INTEGER -> {
        boolean wide = unsigned && column.declared().startsWith("int");
        yield column.as(wide ? ValueType.BIGINT : ValueType.INTEGER, Holding.PLAIN);
      }
      case Types.BIGINT -> {
        boolean wide = unsigned && column.declared().startsWith("bigint");
        yield column.as(wide ? ValueType.decimal(0) : ValueType.BIGINT, Holding.PLAIN);
      }
      case Types.DECIMAL, Types.NUMERIC -> {
        int digits = shape.getPrecision(index);
        int scale = shape.getScale(index);
        yield 0 < digits && digits <= ValueType.MAX_DECIMAL_DIGITS && 0 <= scale && scale <= digits
            ? column.as(ValueType.decimal(scale), Holding.PLAIN)
            : column.as(ValueType.decimal(0), Holding.UNSIZED);
      }
      case Types.REAL -> column.as(ValueType.DOUBLE, Holding.SINGLE);
      case Types.FLOAT, Types.DOUBLE -> column.as(ValueType.DOUBLE, Holding.PLAIN);
      case Types.DATE -> column.as(ValueType.DATE, Holding.PLAIN);
      case Types.TIME -> column.as(ValueType.TIME, Holding.PLAIN);
      case Types.TIMESTAMP -> column.as(ValueType.TIMESTAMP, Holding.PLAIN);
      case Types.TIMESTAMP_WITH_TIMEZONE -> column.as(ValueType.TIMESTAMP, Holding.INSTANT);
      case Types.CHAR, Types.VARCHAR, Types.NCHAR, Types.NVARCHAR -> column;
      case Types.LONGVARCHAR, Types.LONGNVARCHAR, Types.CLOB, Types.NCLOB, Types.SQLXML ->
          column.asText(Likeness.FULL);
      default ->
          column.asText(
              column.declared().startsWith("interval") ? Likeness.NONE : Likeness.STORED_EQUALITY);
    };
  }

  /** The types that MariaDB's and MySQL's drivers report as others. A BOOLEAN is a TINYINT. */
  private static StoredColumn corrected(StoredColumn column) {
    if (column.type().equals(ValueType.BOOLEAN)) {
      return column.as(ValueType.BOOLEAN, Holding.UNSIZED);
    }
    return switch (column.declared().replaceFirst("(?s)[ (].*", "")) {
      case "year" -> column.as(ValueType.INTEGER, Holding.CONVERTED);
      case "timestamp" -> column.as(ValueType.TIMESTAMP, Holding.INSTANT);
      case "enum" -> column.asText(Likeness.EQUALITY);
      case "set", "uuid", "inet4", "inet6" -> column.asText(Likeness.STORED_EQUALITY);
      default -> column;
    };
  }

  private static List<StoredColumn> surveyed(TableProbe probe, List<StoredColumn> declared)
      throws SQLException {
    List<StoredColumn> columns = new ArrayList<>();
    for (StoredColumn column : declared) {
      if (column.holding() != Holding.UNSIZED) {
        columns.add(column);
      } else if (column.type().equals(ValueType.BOOLEAN)) {
        columns.add(truthOrNumber(probe, column));
      } else {
        DecimalSize size = new DecimalSize();
        String cell = probe.cell(column);
        probe.scan(
            "SELECT " + cell + probe.from() + " WHERE " + cell + " IS NOT NULL",
            row -> size.add(row.getBigDecimal(1)));
        columns.add(size.sized(column));
      }
    }
    return columns;
  }

  private static StoredColumn truthOrNumber(TableProbe probe, StoredColumn column)
      throws SQLException {
    List<Long> others = new ArrayList<>();
    String cell = probe.cell(column);
    probe.scan(
        "SELECT " + cell + " + 0" + probe.from() + " WHERE " + cell + " NOT IN (0, 1) LIMIT 1",
        row -> others.add(row.getLong(1)));
    ValueType number = column.declared().startsWith("bit") ? ValueType.BIGINT : ValueType.INTEGER;
    return others.isEmpty() ? column : column.as(number, Holding.UNSIZED);
  }
}
