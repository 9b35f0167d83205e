package org.audb.dialect.internal.sql;

import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.function.WindowDeclaration;
import org.audb.dialect.internal.function.WindowDeclaration.Role;
import org.audb.dialect.internal.function.WindowFunctions;
import org.audb.dialect.internal.function.WindowOperator;
import org.jspecify.annotations.Nullable;

/**
 * Folds FILTER and IGNORE NULLS into the call under an OVER, before validation. Calcite would take
 * either for a sign that the call aggregates the query's groups.
 */
public final class OverSyntax {
  private static final int OFFSET_SCALE = 12;

  private OverSyntax() {}

  /** Changes an OVER call or a window in place, and leaves any other node as it is. */
  public static void normalize(@Nullable SqlNode node) {
    if (node instanceof SqlWindow window) {
      typeParameter(window.getLowerBound(), window.isRows());
      typeParameter(window.getUpperBound(), window.isRows());
    } else if (node instanceof SqlCall over
        && over.getKind() == SqlKind.OVER
        && over.operand(0) instanceof SqlCall call) {
      over.setOperand(0, unwrap(call));
    }
  }

  private static SqlCall unwrap(SqlCall call) {
    if (nameOf(call).matches("COUNT_?IF") && call.operandCount() == 1) {
      SqlCall count = SqlStdOperatorTable.COUNT.createCall(call.getParserPosition());
      return filter(unwrap(count), call.operand(0));
    }
    return switch (call.getKind()) {
      case RESPECT_NULLS -> treatNulls(unwrap(call.operand(0)), false);
      case IGNORE_NULLS -> treatNulls(unwrap(call.operand(0)), true);
      case FILTER -> filter(unwrap(call.operand(0)), call.operand(1));
      case WITHIN_GROUP, WITHIN_DISTINCT ->
          throw new AuException(
              Category.UNSUPPORTED, call.getOperator().getName() + " is not supported with OVER");
      default -> withOperator(call, WindowFunctions.ALL.operator(nameOf(call)));
    };
  }

  private static SqlCall treatNulls(SqlCall call, boolean ignore) {
    SqlOperator ignoring = WindowFunctions.ALL.operator(nameOf(call) + WindowOperator.IGNORE_NULLS);
    if (ignoring == null) {
      throw new AuException(
          Category.INVALID_QUERY,
          "IGNORE NULLS and RESPECT NULLS go with LAG, LEAD, FIRST_VALUE, LAST_VALUE and NTH_VALUE,"
              + " not with "
              + nameOf(call));
    }
    return ignore ? withOperator(call, ignoring) : call;
  }

  /** Aggregates pass over NULLs, so a row that fails the filter can stand in the frame as one. */
  private static SqlCall filter(SqlCall call, SqlNode condition) {
    WindowDeclaration declaration = WindowFunctions.ALL.declaration(nameOf(call));
    if (declaration == null ? keepsNulls(call) : declaration.role() != Role.AGGREGATE) {
      throw new AuException(
          Category.UNSUPPORTED, "FILTER is not supported with " + nameOf(call) + " and OVER");
    }
    SqlParserPos place = condition.getParserPosition();
    boolean star =
        call.operandCount() == 0 || (call.operand(0) instanceof SqlIdentifier id && id.isStar());
    SqlNode kept =
        new SqlCase(
            place,
            null,
            SqlNodeList.of(condition),
            SqlNodeList.of(star ? SqlLiteral.createExactNumeric("1", place) : call.operand(0)),
            SqlLiteral.createNull(place));
    SqlNode[] operands =
        call.getOperandList().toArray(new SqlNode[Math.max(1, call.operandCount())]);
    operands[0] = kept;
    return new SqlBasicCall(
        call.getOperator(),
        List.of(operands),
        call.getParserPosition(),
        call.getFunctionQuantifier());
  }

  private static boolean keepsNulls(SqlCall call) {
    return nameOf(call).startsWith("ARRAY_") || nameOf(call).startsWith("JSON_");
  }

  private static SqlCall withOperator(SqlCall call, @Nullable SqlOperator operator) {
    return operator == null
        ? call
        : new SqlBasicCall(
            operator,
            call.getOperandList(),
            call.getParserPosition(),
            call.getFunctionQuantifier());
  }

  /** Calcite infers no type for a {@code ?} as an offset. */
  private static void typeParameter(@Nullable SqlNode bound, boolean whole) {
    if (bound instanceof SqlCall call && call.operand(0).getKind() == SqlKind.DYNAMIC_PARAM) {
      SqlParserPos place = call.getParserPosition();
      SqlBasicTypeNameSpec type =
          whole
              ? new SqlBasicTypeNameSpec(SqlTypeName.BIGINT, place)
              : new SqlBasicTypeNameSpec(
                  SqlTypeName.DECIMAL, ValueType.MAX_DECIMAL_DIGITS, OFFSET_SCALE, place);
      call.setOperand(
          0,
          SqlStdOperatorTable.CAST.createCall(
              place, call.operand(0), new SqlDataTypeSpec(type, place)));
    }
  }

  static String nameOf(SqlCall call) {
    return call.getOperator().getName().toUpperCase(Locale.ROOT);
  }
}
