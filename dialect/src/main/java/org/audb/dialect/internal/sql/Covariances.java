package org.audb.dialect.internal.sql;

import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Calcite works these aggregates out in the type of their arguments, so integers would truncate,
 * and it loses their FILTER on the way.
 */
final class Covariances {
  private static final Set<String> NAMES =
      Set.of("COVAR_POP", "COVAR_SAMP", "REGR_SXX", "REGR_SYY");

  private Covariances() {}

  /** Such a call on DOUBLE arguments and without a FILTER; any other node is returned as it is. */
  static @Nullable SqlNode repair(@Nullable SqlNode node) {
    if (!(node instanceof SqlCall call)) {
      return node;
    }
    SqlParserPos place = call.getParserPosition();
    if (call.getKind() == SqlKind.FILTER
        && call.operand(0) instanceof SqlCall filtered
        && isCovariance(filtered)) {
      // A pair with a NULL does not count.
      SqlNodeList condition = SqlNodeList.of(call.<SqlNode>operand(1));
      SqlNodeList value = SqlNodeList.of(filtered.<SqlNode>operand(0));
      filtered.setOperand(
          0, new SqlCase(place, null, condition, value, SqlLiteral.createNull(place)));
      return repair(filtered);
    }
    if (isCovariance(call)) {
      for (int index = 0; index < call.operandCount(); index++) {
        SqlNode type =
            new SqlDataTypeSpec(new SqlBasicTypeNameSpec(SqlTypeName.DOUBLE, place), place);
        call.setOperand(
            index, SqlStdOperatorTable.CAST.createCall(place, call.operand(index), type));
      }
    }
    return call;
  }

  private static boolean isCovariance(SqlCall call) {
    return call.operandCount() == 2
        && NAMES.contains(call.getOperator().getName().toUpperCase(Locale.ROOT));
  }
}
