package org.audb.database.internal.source;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.List;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.text.Moment;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.sniff.CellLook;
import org.audb.database.internal.describe.DatabaseKind;
import org.audb.database.internal.describe.SqliteValues;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.InfixOperator;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.table.StoredCells;
import org.audb.database.internal.table.StoredCells.CellRole;
import org.audb.database.internal.table.StoredColumn;
import org.audb.database.internal.table.StoredColumn.Holding;
import org.audb.database.internal.table.TableShape;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells of a database that has no rewrite. The statement asks for them as they are held,
 * and they are converted and checked here.
 */
record DriverCells(TableShape table, DatabaseKind kind, ZoneId zone) {
  /** The select item of a column. MariaDB's driver would hide what its dates and times can be. */
  Expr item(StoredColumn column) {
    Expr cell = new Expr.TableColumn(column.name());
    if (kind != DatabaseKind.MARIADB) {
      return cell;
    }
    return switch (column.type().kind()) {
      case DATE, TIME, TIMESTAMP ->
          column.holding() == Holding.INSTANT
              ? Sql.call("UNIX_TIMESTAMP", cell)
              : new Expr.EngineCast(cell, "CHAR", List.of());
      case BOOLEAN, INTEGER, BIGINT -> Sql.infix(cell, InfixOperator.PLUS, Sql.ZERO);
      default -> cell;
    };
  }

  CellGetter getter(StoredColumn column, CellRole role) {
    CellGetter getter = kind == DatabaseKind.SQLITE ? sqlite(column) : typed(column);
    if (role != CellRole.TIE_BREAKER) {
      return getter;
    }
    return (row, index) -> {
      try {
        return getter.get(row, index);
      } catch (AuException unreadable) {
        return null;
      }
    };
  }

  private CellGetter typed(StoredColumn column) {
    ValueType type = column.type();
    boolean mariaDb = kind == DatabaseKind.MARIADB;
    return switch (column.holding()) {
      case UNSIZED -> (row, index) -> exact(column, row.getBigDecimal(index));
      case SINGLE ->
          (row, index) -> {
            float value = row.getFloat(index);
            return row.wasNull() ? null : Double.valueOf(Float.toString(value));
          };
      case INSTANT ->
          (row, index) ->
              mariaDb
                  ? unixTime(column, row.getBigDecimal(index))
                  : local(row.getObject(index, OffsetDateTime.class));
      default ->
          mariaDb && !type.isNumber() && !type.equals(ValueType.TEXT)
              ? (row, index) -> spelt(column, row.getString(index))
              : CellGetter.of(type);
    };
  }

  private CellGetter sqlite(StoredColumn column) {
    ValueType type = column.type();
    if (type.equals(ValueType.TEXT)) {
      return CellGetter.of(type);
    }
    return (row, index) -> {
      Object value = row.getObject(index);
      if (value instanceof String text) {
        if (column.nullable() && SqliteValues.isMarker(text)) {
          return null;
        }
        Object meant = type.isNumber() ? SqliteValues.number(text) : SqliteValues.moment(text);
        if (type.equals(ValueType.BOOLEAN)) {
          meant = CellLook.parseBoolean(text);
          meant = meant == null ? SqliteValues.number(text) : meant;
        }
        value = meant == null ? text : meant;
      }
      return value == null ? null : converted(column, value);
    };
  }

  private @Nullable Object converted(StoredColumn column, Object value) {
    ValueType type = column.type();
    boolean dated = type.equals(ValueType.DATE) || type.equals(ValueType.TIMESTAMP);
    if (value instanceof Boolean || (value instanceof Number && type.equals(ValueType.DOUBLE))) {
      return value;
    }
    if (value instanceof Moment moment && dated != moment.type().equals(ValueType.TIME)) {
      Instant instant = Instant.ofEpochMilli(moment.millis());
      long shift = moment.zoned() ? zone.getRules().getOffset(instant).getTotalSeconds() : 0;
      return inUnits(column, moment.millis() + (dated ? shift * 1000 : 0));
    }
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      if (dated) {
        return inUnits(column, SqliteValues.localMillis(number.longValue()));
      }
      if (!type.equals(ValueType.TIME)) {
        boolean fits =
            !(number instanceof Double) && type.isInteger() && type.holds(number.longValue());
        return fits ? number : exact(column, new BigDecimal(number.toString()));
      }
    }
    throw outgrown(column, value);
  }

  private Long inUnits(StoredColumn column, long millis) {
    if (!column.type().equals(ValueType.DATE)) {
      return millis;
    }
    if (millis % Moment.MILLIS_PER_DAY != 0) {
      throw outgrown(column, ValueText.plain(ValueType.TIMESTAMP, millis));
    }
    return millis / Moment.MILLIS_PER_DAY;
  }

  /** A number that must not be rounded to the type that the earlier values gave its column. */
  private @Nullable Object exact(StoredColumn column, @Nullable BigDecimal number) {
    ValueType type = column.type();
    if (number == null) {
      return null;
    }
    if (type.equals(ValueType.BOOLEAN)) {
      if (number.signum() != 0 && number.compareTo(BigDecimal.ONE) != 0) {
        throw outgrown(column, number);
      }
      return number.signum() != 0;
    }
    if (number.stripTrailingZeros().scale() > type.scale()
        || !type.holds(number.movePointRight(type.scale()).toBigInteger())) {
      throw outgrown(column, number);
    }
    return number;
  }

  private @Nullable Long spelt(StoredColumn column, @Nullable String text) {
    if (text == null) {
      return null;
    }
    try {
      return switch (column.type().kind()) {
        case DATE -> LocalDate.parse(text).toEpochDay();
        case TIME -> LocalTime.parse(text).getLong(ChronoField.MILLI_OF_DAY);
        default -> CellGetter.millis(LocalDateTime.parse(text.replace(' ', 'T')));
      };
    } catch (DateTimeParseException e) {
      throw unreadable(column, text);
    }
  }

  private @Nullable Long unixTime(StoredColumn column, @Nullable BigDecimal seconds) {
    if (seconds == null ? !column.nullable() : seconds.signum() == 0) {
      throw unreadable(column, "0000-00-00 00:00:00");
    }
    return seconds == null
        ? null
        : local(
            Instant.ofEpochMilli(seconds.movePointRight(3).longValue()).atOffset(ZoneOffset.UTC));
  }

  private @Nullable Long local(@Nullable OffsetDateTime instant) {
    return instant == null
        ? null
        : CellGetter.millis(instant.atZoneSameInstant(zone).toLocalDateTime());
  }

  private AuException unreadable(StoredColumn column, String value) {
    return new AuException(
        Category.BAD_DATA,
        table.place(column.name())
            + ": a "
            + column.type()
            + " cannot be "
            + value
            + ". Convert the column in a view in the database");
  }

  private AuException outgrown(StoredColumn column, Object value) {
    return new AuException(
        Category.BAD_DATA,
        table.place(column.name()) + ": " + StoredCells.OUTGROWN + ", as with " + value);
  }
}
