package org.audb.dialect.internal.type;

import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.StructKind;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Makes the dialect's types. Text is Unicode. */
public final class DialectTypeFactory extends JavaTypeFactoryImpl {
  /** The digits after the point that PARSE_RANGE keeps, unless its operands need more. */
  public static final int USUAL_RANGE_SCALE = 6;

  private final int rangeScale;

  public DialectTypeFactory() {
    this(USUAL_RANGE_SCALE);
  }

  /** For a query whose texts have turned out to need more places. */
  public DialectTypeFactory(int rangeScale) {
    super(DialectTypeSystem.INSTANCE);
    this.rangeScale = rangeScale;
  }

  /** The least scale of PARSE_RANGE under any factory. */
  public static int rangeScale(RelDataTypeFactory factory) {
    return factory instanceof DialectTypeFactory own ? own.rangeScale : USUAL_RANGE_SCALE;
  }

  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_8;
  }

  /** A field of a Java class. See {@link #toUnicode}. */
  @Override
  public RelDataType createType(Type type) {
    return toUnicode(super.createType(type));
  }

  @Override
  public RelDataType createStructType(
      StructKind kind, List<RelDataType> types, List<String> names) {
    return super.createStructType(kind, types.stream().map(this::toUnicode).toList(), names);
  }

  /**
   * Calcite would round decimals to make room for whole digits; overflow is the better fault. And
   * it would take a number beside a date or time for one, by its count of days or milliseconds.
   */
  @Override
  public @Nullable RelDataType leastRestrictive(List<RelDataType> types, SqlTypeMappingRule rule) {
    if (types.stream().anyMatch(SqlTypeUtil::isNumeric)
        && types.stream().anyMatch(SqlTypeUtil::isDatetime)) {
      return null;
    }
    RelDataType common = super.leastRestrictive(types, rule);
    if (common == null || !SqlTypeUtil.isExactNumeric(common)) {
      return common;
    }
    int scale =
        types.stream()
            .filter(SqlTypeUtil::isDecimal)
            .mapToInt(RelDataType::getScale)
            .max()
            .orElse(0);
    if (scale <= common.getScale()) {
      return common;
    }
    int digits = common.getPrecision() - common.getScale() + scale;
    return createTypeWithNullability(
        createSqlType(SqlTypeName.DECIMAL, digits, scale), common.isNullable());
  }

  /** Calcite shares the Java type of strings between factories, whatever their character sets. */
  private RelDataType toUnicode(RelDataType type) {
    return type instanceof JavaType && SqlTypeUtil.isCharacter(type)
        ? createTypeWithNullability(createSqlType(SqlTypeName.VARCHAR), type.isNullable())
        : type;
  }
}
