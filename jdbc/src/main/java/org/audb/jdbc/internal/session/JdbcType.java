package org.audb.jdbc.internal.session;

import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.avatica.util.DateTimeUtils;
import org.apache.calcite.avatica.util.TimeUnitRange;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.client.internal.value.CellType;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/**
 * A SQL type as JDBC describes it.
 *
 * @param id one of {@link Types}
 * @param size digits for a number, and characters or bytes for the rest
 * @param interval the units, if this is an interval
 */
public record JdbcType(
    ValueType values,
    int id,
    String name,
    int size,
    int scale,
    Class<?> javaClass,
    @Nullable SqlIntervalQualifier interval)
    implements CellType {

  private static final int UNLIMITED = Integer.MAX_VALUE;
  private static final int MILLISECOND_DIGITS = 3;
  private static final int WIDEST_DISPLAY = 255;

  /** The widest type with these values. */
  public static JdbcType of(ValueType type) {
    return switch (type.kind()) {
      case BOOLEAN -> plain(type, Types.BOOLEAN, 1, 0, Boolean.class);
      case TINYINT -> plain(type, Types.TINYINT, 3, 0, Byte.class);
      case SMALLINT -> plain(type, Types.SMALLINT, 5, 0, Short.class);
      case INTEGER -> plain(type, Types.INTEGER, 10, 0, Integer.class);
      case BIGINT -> plain(type, Types.BIGINT, 19, 0, Long.class);
      case DECIMAL ->
          plain(type, Types.DECIMAL, ValueType.MAX_DECIMAL_DIGITS, type.scale(), BigDecimal.class);
      case DOUBLE -> plain(type, Types.DOUBLE, 17, 0, Double.class);
      case DATE -> plain(type, Types.DATE, 10, 0, Date.class);
      case TIME -> plain(type, Types.TIME, 12, MILLISECOND_DIGITS, Time.class);
      case TIMESTAMP -> plain(type, Types.TIMESTAMP, 23, MILLISECOND_DIGITS, Timestamp.class);
      case TEXT -> new JdbcType(type, Types.VARCHAR, "VARCHAR", UNLIMITED, 0, String.class, null);
      case OTHER -> plain(type, Types.OTHER, UNLIMITED, 0, Object.class);
    };
  }

  /** CHAR is reported as VARCHAR, since a client pads the one and our values are not padded. */
  public static JdbcType of(RelDataType type) {
    ValueType values = SqlTypes.toValueType(type);
    JdbcType widest = of(values);
    SqlIntervalQualifier interval = type.getIntervalQualifier();
    if (interval != null) {
      String name = type.getSqlTypeName().getSpaceName();
      return new JdbcType(values, Types.OTHER, name, 30, type.getScale(), String.class, interval);
    }
    if (SqlTypeUtil.isBinary(type)) {
      return new JdbcType(values, Types.VARBINARY, "VARBINARY", UNLIMITED, 0, byte[].class, null);
    }
    boolean sized = widest.id == Types.DECIMAL || widest.id == Types.VARCHAR;
    int size = sized && type.getPrecision() > 0 ? type.getPrecision() : widest.size;
    String name = widest.id == Types.OTHER ? type.getSqlTypeName().getSpaceName() : widest.name;
    return new JdbcType(values, widest.id, name, size, widest.scale, widest.javaClass, null);
  }

  /**
   * The type for Avatica's own driver, which takes the precision of a time for the digits after its
   * point, and writes that many.
   */
  public JdbcType forStockDriver(boolean fractions) {
    int digits = fractions ? scale : 0;
    return hasTimeOfDay() ? new JdbcType(values, id, name, digits, digits, javaClass, null) : this;
  }

  @Override
  public String toText(Object value) {
    if (interval == null) {
      return ValueText.plain(values, value);
    }
    long amount = (Long) value;
    TimeUnitRange units =
        switch (interval.timeUnitRange) {
          case WEEK -> TimeUnitRange.DAY;
          case QUARTER -> TimeUnitRange.MONTH;
          default -> interval.timeUnitRange;
        };
    return interval.isYearMonth()
        ? DateTimeUtils.intervalYearMonthToString((int) amount, units)
        : DateTimeUtils.intervalDayTimeToString(amount, units, MILLISECOND_DIGITS);
  }

  /** Room for a sign and a point, or for "false". */
  int displaySize() {
    if (hasTimeOfDay()) {
      return of(values).size;
    }
    return id == Types.BOOLEAN ? 5 : isNumber() ? size + 2 : Math.min(size, WIDEST_DISPLAY);
  }

  AvaticaParameter asParameter(int index) {
    return new AvaticaParameter(
        isNumber(), size, scale, id, name, javaClass.getName(), "?" + index);
  }

  private static JdbcType plain(ValueType type, int id, int size, int scale, Class<?> javaClass) {
    return new JdbcType(type, id, type.kind().name(), size, scale, javaClass, null);
  }
}
