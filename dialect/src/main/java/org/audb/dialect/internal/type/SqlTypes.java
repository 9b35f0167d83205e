package org.audb.dialect.internal.type;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.value.ValueType.Kind;

/** Maps SQL types to value types and back. */
public final class SqlTypes {
  private static final int MILLISECOND_DIGITS = 3;

  private SqlTypes() {}

  public static ValueType toValueType(RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case BOOLEAN -> ValueType.BOOLEAN;
      case TINYINT -> ValueType.of(Kind.TINYINT);
      case SMALLINT -> ValueType.of(Kind.SMALLINT);
      case INTEGER -> ValueType.INTEGER;
      case BIGINT -> ValueType.BIGINT;
      case DECIMAL -> ValueType.decimal(Math.max(0, type.getScale()));
      case REAL, FLOAT, DOUBLE -> ValueType.DOUBLE;
      case DATE -> ValueType.DATE;
      case TIME, TIME_WITH_LOCAL_TIME_ZONE -> ValueType.TIME;
      case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> ValueType.TIMESTAMP;
      case CHAR, VARCHAR -> ValueType.TEXT;
      default -> SqlTypeUtil.isInterval(type) ? ValueType.BIGINT : ValueType.OTHER;
    };
  }

  /** The value type of each column. */
  public static List<ValueType> toValueTypes(RelDataType rowType) {
    return rowType.getFieldList().stream().map(field -> toValueType(field.getType())).toList();
  }

  /** The widest SQL type with these values that the factory's type system allows. */
  public static RelDataType toSqlType(
      RelDataTypeFactory factory, ValueType type, boolean nullable) {
    RelDataType sqlType =
        switch (type.kind()) {
          case DECIMAL ->
              factory.createSqlType(
                  SqlTypeName.DECIMAL, ValueType.MAX_DECIMAL_DIGITS, type.scale());
          case TIME -> factory.createSqlType(SqlTypeName.TIME, MILLISECOND_DIGITS);
          case TIMESTAMP -> factory.createSqlType(SqlTypeName.TIMESTAMP, MILLISECOND_DIGITS);
          case TEXT -> factory.createSqlType(SqlTypeName.VARCHAR);
          case OTHER -> factory.createSqlType(SqlTypeName.ANY);
          default -> factory.createSqlType(SqlTypeName.valueOf(type.kind().name()));
        };
    return factory.createTypeWithNullability(sqlType, nullable);
  }
}
