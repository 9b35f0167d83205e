package org.audb.database.internal.describe;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.table.StoredCells;
import org.audb.database.internal.table.StoredColumn;
import org.audb.database.internal.table.StoredColumn.Holding;
import org.audb.database.internal.table.StoredColumn.Likeness;
import org.audb.database.internal.table.StoredColumn.RangePart;
import org.audb.database.internal.table.TableShape;

/**
 * PostgreSQL's columns, from its catalog, which also knows the grants and what a domain is over.
 */
final class PostgresqlColumns {
  private static final String COLUMNS =
      """
      WITH RECURSIVE columns AS (
        SELECT attnum, attname, attrelid, attnotnull, atttypid AS type, atttypmod AS size
        FROM pg_catalog.pg_attribute
        WHERE attrelid = CAST(CAST(? AS text) AS regclass) AND attnum > 0 AND NOT attisdropped
        UNION ALL
        SELECT attnum, attname, attrelid, attnotnull, typbasetype, GREATEST(size, typtypmod)
        FROM columns JOIN pg_catalog.pg_type ON oid = type WHERE typtype = 'd')
      SELECT attname, attnotnull AND relkind <> 'f' AS required, typname, typtype, size, relfilenode,
        pg_catalog.has_column_privilege(attrelid, attnum, 'SELECT') AS granted,
        (relkind = 'p' OR NOT relhassubclass) AND EXISTS (
          SELECT FROM pg_catalog.pg_constraint
          WHERE conrelid = attrelid AND contype = 'p' AND attnum = ANY (conkey)) AS in_key
      FROM columns
      JOIN pg_catalog.pg_type t ON t.oid = type
      JOIN pg_catalog.pg_class c ON c.oid = attrelid
      WHERE typtype <> 'd' ORDER BY attnum
      """;

  /** Equal values of these types, and of arrays of them, can print differently. */
  private static final Set<String> MANY_SPELLINGS =
      Set.of("interval", "citext", "timetz", "jsonb", "numrange", "nummultirange", "numeric");

  private static final Map<String, String> RANGES =
      Map.of(
          "int4range", "int4",
          "int8range", "int8",
          "daterange", "date",
          "numrange", "numeric",
          "tsrange", "timestamp",
          "tstzrange", "timestamptz");

  /** A type's modifier is stored with this much added. */
  private static final int MODIFIER_OFFSET = 4;

  private PostgresqlColumns() {}

  static TableShape describe(TableProbe probe, boolean ranges) throws SQLException {
    List<StoredColumn> columns = new ArrayList<>();
    Set<String> key = new HashSet<>();
    Set<Long> file = new HashSet<>();
    probe.look(
        COLUMNS,
        List.of(probe.quotedName()),
        row -> {
          String type = row.getString("typname");
          StoredColumn column =
              StoredColumn.of(
                  row.getString("attname"), ValueType.TEXT, !row.getBoolean("required"), type);
          if (!row.getBoolean("granted")) {
            column = column.refused("permission denied, as the user has no SELECT grant on it");
          }
          String element = ranges ? RANGES.get(type) : null;
          if (element != null) {
            StoredColumn end = typed(column, element, -1);
            boolean discrete = end.type().isInteger() || end.type().equals(ValueType.DATE);
            columns.add(end.end(RangePart.LOWER));
            columns.add(end.end(discrete ? RangePart.LAST : RangePart.UPPER));
          } else if (row.getString("typtype").equals("e")) {
            columns.add(column.asText(Likeness.EQUALITY));
          } else {
            columns.add(typed(column, type, row.getInt("size")));
          }
          if (row.getBoolean("in_key")) {
            key.add(column.name());
          }
          file.add(row.getLong("relfilenode"));
        });
    return TableShape.of(
        probe.table().path(), probe.surveyed(columns, file, () -> sized(probe, columns)), key);
  }

  private static StoredColumn typed(StoredColumn column, String type, int modifier) {
    return switch (type) {
      case "bool" -> column.as(ValueType.BOOLEAN, Holding.PLAIN);
      case "int2", "int4" -> column.as(ValueType.INTEGER, Holding.PLAIN);
      case "int8" -> column.as(ValueType.BIGINT, Holding.PLAIN);
      case "oid" -> column.as(ValueType.BIGINT, Holding.CONVERTED);
      case "float4" -> column.as(ValueType.DOUBLE, Holding.SINGLE);
      case "float8" -> column.as(ValueType.DOUBLE, Holding.PLAIN);
      case "numeric" -> numeric(column, modifier - MODIFIER_OFFSET);
      case "money" -> column.as(ValueType.decimal(0), Holding.MONEY);
      case "date" -> column.as(ValueType.DATE, Holding.PLAIN);
      case "time" -> column.as(ValueType.TIME, Holding.PLAIN);
      case "timestamp" -> column.as(ValueType.TIMESTAMP, Holding.PLAIN);
      case "timestamptz" -> column.as(ValueType.TIMESTAMP, Holding.INSTANT);
      case "text", "varchar", "bpchar" -> column;
      case "name", "char", "json", "xml" -> column.asText(Likeness.FULL);
      case "uuid" -> column.asText(Likeness.UUID);
      default ->
          column.asText(
              MANY_SPELLINGS.contains(type.replaceFirst("^_", ""))
                  ? Likeness.NONE
                  : Likeness.STORED_EQUALITY);
    };
  }

  /** The modifier has the precision in its upper half, and the scale in its lower. */
  private static StoredColumn numeric(StoredColumn column, int modifier) {
    int digits = modifier >> Short.SIZE;
    int scale = (short) modifier;
    return modifier >= 0 && digits <= ValueType.MAX_DECIMAL_DIGITS && scale <= digits
        ? column.as(ValueType.decimal(scale), Holding.NUMERIC)
        : column.as(ValueType.decimal(0), Holding.UNSIZED);
  }

  /** One pass over the table sizes all its columns. NaN and the infinities have no scale. */
  private static List<StoredColumn> sized(TableProbe probe, List<StoredColumn> declared) {
    StoredCells cells =
        new StoredCells(
            TableShape.of(probe.table().path(), declared, Set.of()),
            probe.target(),
            ZoneOffset.UTC);
    List<StoredColumn> open = declared.stream().filter(PostgresqlColumns::needsSize).toList();
    Map<StoredColumn, StoredColumn> sized = new HashMap<>();
    StringJoiner select = new StringJoiner(", ", "SELECT ", probe.from());
    for (StoredColumn column : open) {
      select.add(
          """
          MAX(ABS(%1$s)) FILTER (WHERE SCALE(%1$s) >= 0), MAX(SCALE(%1$s)),
          MAX(LENGTH(RTRIM(SPLIT_PART(CAST(%1$s AS text), '.', 2), '0')))
            FILTER (WHERE SCALE(%1$s) > 0)"""
              .formatted(probe.print(cells.held(column))));
    }
    try {
      if (!open.isEmpty()) {
        probe.scan(
            select.toString(),
            row -> {
              for (int index = 0; index < open.size(); index++) {
                BigDecimal largest = row.getBigDecimal(3 * index + 1);
                DecimalSize size =
                    new DecimalSize()
                        .add(largest == null ? BigDecimal.ZERO : largest)
                        .addPlaces(row.getInt(3 * index + 2), row.getInt(3 * index + 3));
                sized.put(open.get(index), size.sized(open.get(index)));
              }
            });
      }
    } catch (SQLException e) {
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      open.forEach(column -> sized.put(column, column.refused("The database says: " + reason)));
    }
    return declared.stream().map(column -> sized.getOrDefault(column, column)).toList();
  }

  private static boolean needsSize(StoredColumn column) {
    return column.refusal() == null
        && (column.holding() == Holding.UNSIZED || column.holding() == Holding.MONEY);
  }
}
