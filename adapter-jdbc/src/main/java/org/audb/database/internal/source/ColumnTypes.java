package org.audb.database.internal.source;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Locale;
import java.util.Set;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.catalog.Storage;

/** The type that each column of a database is read as. What the dialect lacks is read as text. */
final class ColumnTypes {
  private static final Set<String> WIDE_INTEGERS =
      Set.of("ubigint", "hugeint", "uhugeint", "bigint unsigned");

  /** Drivers report these as types whose values they are not. */
  private static final Set<String> MISREPORTED = Set.of("money", "bit", "timetz");

  private ColumnTypes() {}

  static Storage.Column describe(ResultSetMetaData shape, int column, boolean nullable)
      throws SQLException {
    String typeName = shape.getColumnTypeName(column).toLowerCase(Locale.ROOT);
    int code = shape.getColumnType(column);
    boolean zoned = code == Types.TIMESTAMP_WITH_TIMEZONE || typeName.equals("timestamptz");
    ValueType type;
    if (WIDE_INTEGERS.contains(typeName)) {
      type = ValueType.decimal(0);
    } else if (MISREPORTED.contains(typeName)) {
      type = ValueType.TEXT;
    } else if (code == Types.DECIMAL || code == Types.NUMERIC) {
      int digits = shape.getPrecision(column);
      int scale = shape.getScale(column);
      boolean fits =
          0 < digits && digits <= ValueType.MAX_DECIMAL_DIGITS && 0 <= scale && scale <= digits;
      type = fits ? ValueType.decimal(scale) : ValueType.DOUBLE;
    } else {
      type = of(code);
    }
    return new Storage.Column(shape.getColumnLabel(column), type, nullable, zoned);
  }

  /** Small integers are read as INTEGER, which is what a file's are. */
  private static ValueType of(int code) {
    return switch (code) {
      case Types.BOOLEAN, Types.BIT -> ValueType.BOOLEAN;
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> ValueType.INTEGER;
      case Types.BIGINT -> ValueType.BIGINT;
      case Types.REAL, Types.FLOAT, Types.DOUBLE -> ValueType.DOUBLE;
      case Types.DATE -> ValueType.DATE;
      case Types.TIME -> ValueType.TIME;
      case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> ValueType.TIMESTAMP;
      default -> ValueType.TEXT;
    };
  }
}
