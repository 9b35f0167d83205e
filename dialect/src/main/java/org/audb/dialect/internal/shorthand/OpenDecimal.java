package org.audb.dialect.internal.shorthand;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlTypeNameSpec;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * DECIMAL or NUMERIC without a precision, as the target of a cast. It keeps its operand's places.
 */
public final class OpenDecimal extends SqlBasicTypeNameSpec {
  /** For a DOUBLE or text, whose places are not known before the query runs. */
  private static final int DEFAULT_SCALE = 12;

  private int scale = DEFAULT_SCALE;

  private OpenDecimal(SqlParserPos place) {
    super(SqlTypeName.DECIMAL, place);
  }

  /** Gives such a cast this type, and leaves any other node as it is. */
  public static void mark(@Nullable SqlNode node) {
    if (targetOf(node) instanceof SqlBasicTypeNameSpec type
        && type.getTypeName().names.equals(List.of("DECIMAL"))
        && type.getPrecision() == RelDataType.PRECISION_NOT_SPECIFIED
        && node instanceof SqlCall cast) {
      SqlParserPos place = type.getParserPos();
      cast.setOperand(1, new SqlDataTypeSpec(new OpenDecimal(place), place));
    }
  }

  /** Must come before anything asks a marked cast for its type. */
  public static void settle(SqlNode node, SqlValidatorScope scope) {
    if (targetOf(node) instanceof OpenDecimal open) {
      open.scale = scaleOf(((SqlCall) node).operand(0), scope);
    }
  }

  private static @Nullable SqlTypeNameSpec targetOf(@Nullable SqlNode node) {
    return node instanceof SqlCall call
            && (call.getKind() == SqlKind.CAST || call.getKind() == SqlKind.SAFE_CAST)
            && call.operand(1) instanceof SqlDataTypeSpec type
        ? type.getTypeNameSpec()
        : null;
  }

  private static int scaleOf(SqlNode operand, SqlValidatorScope scope) {
    if (operand instanceof SqlCharStringLiteral literal) {
      String text = literal.getValueAs(String.class).strip();
      if (text.matches("[+-]?\\d*\\.?\\d*")) {
        int places = text.contains(".") ? text.length() - text.indexOf('.') - 1 : 0;
        return Math.min(places, ValueType.MAX_DECIMAL_DIGITS);
      }
    }
    RelDataType type = scope.getValidator().deriveType(scope, operand);
    return SqlTypeUtil.isExactNumeric(type) ? Math.max(0, type.getScale()) : DEFAULT_SCALE;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator) {
    return validator
        .getTypeFactory()
        .createSqlType(SqlTypeName.DECIMAL, ValueType.MAX_DECIMAL_DIGITS, scale);
  }
}
