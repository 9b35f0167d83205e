package org.audb.dialect.internal.type;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** The dialect's types: wide decimals, sums that do not wrap, and fractional averages. */
public final class DialectTypeSystem extends RelDataTypeSystemImpl {
  public static final DialectTypeSystem INSTANCE = new DialectTypeSystem();

  private static final int DIGITS = ValueType.MAX_DECIMAL_DIGITS;
  private static final int MIN_QUOTIENT_SCALE = 12;
  private static final int MILLISECOND_DIGITS = 3;

  private DialectTypeSystem() {}

  @Override
  public int getMaxPrecision(SqlTypeName name) {
    return name == SqlTypeName.DECIMAL ? DIGITS : super.getMaxPrecision(name);
  }

  @Override
  public int getMaxScale(SqlTypeName name) {
    return name == SqlTypeName.DECIMAL ? DIGITS : super.getMaxScale(name);
  }

  @Override
  public int getDefaultPrecision(SqlTypeName name) {
    if (SqlTypeName.INTERVAL_TYPES.contains(name)) {
      return getMaxPrecision(name);
    }
    return name == SqlTypeName.TIMESTAMP || name == SqlTypeName.TIME
        ? MILLISECOND_DIGITS
        : super.getDefaultPrecision(name);
  }

  @Override
  public boolean shouldConvertRaggedUnionTypesToVarying() {
    return true;
  }

  @Override
  public boolean isSchemaCaseSensitive() {
    return false;
  }

  @Override
  public RelDataType deriveSumType(RelDataTypeFactory factory, RelDataType argument) {
    if (SqlTypeUtil.isIntType(argument)) {
      return like(factory, argument, SqlTypeName.BIGINT);
    }
    return SqlTypeUtil.isApproximateNumeric(argument)
        ? like(factory, argument, SqlTypeName.DOUBLE)
        : super.deriveSumType(factory, argument);
  }

  @Override
  public RelDataType deriveAvgAggType(RelDataTypeFactory factory, RelDataType argument) {
    return SqlTypeUtil.isNumeric(argument) ? like(factory, argument, SqlTypeName.DOUBLE) : argument;
  }

  @Override
  public RelDataType deriveCovarType(
      RelDataTypeFactory factory, RelDataType first, RelDataType second) {
    return deriveAvgAggType(factory, first);
  }

  /** Calcite leaves a wide dividend six places, too few for rates such as cases per person. */
  @Override
  public @Nullable RelDataType deriveDecimalDivideType(
      RelDataTypeFactory factory, RelDataType dividend, RelDataType divisor) {
    RelDataType quotient = super.deriveDecimalDivideType(factory, dividend, divisor);
    if (quotient == null || !SqlTypeUtil.isDecimal(quotient)) {
      return quotient;
    }
    int scale = Math.max(MIN_QUOTIENT_SCALE, dividend.getScale());
    int whole = quotient.getPrecision() - quotient.getScale();
    return factory.createSqlType(SqlTypeName.DECIMAL, Math.min(DIGITS, whole + scale), scale);
  }

  private static RelDataType like(RelDataTypeFactory factory, RelDataType model, SqlTypeName name) {
    return factory.createTypeWithNullability(factory.createSqlType(name), model.isNullable());
  }
}
