package org.audb.dialect.internal.function;

import static org.apache.calcite.sql.type.SqlTypeFamily.CHARACTER;
import static org.apache.calcite.sql.type.SqlTypeFamily.INTEGER;

import java.util.List;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeFamily;

/** The functions of regular expressions. */
final class PatternFunctions {
  static final SqlOperator EXTRACT =
      function(
          "REGEXP_EXTRACT",
          ReturnTypes.VARCHAR_FORCE_NULLABLE,
          OperandTypes.or(
              OperandTypes.family(CHARACTER, CHARACTER),
              OperandTypes.family(CHARACTER, CHARACTER, INTEGER),
              OperandTypes.family(CHARACTER, CHARACTER, INTEGER, INTEGER),
              OperandTypes.family(CHARACTER, CHARACTER, INTEGER, CHARACTER)));

  private PatternFunctions() {}

  static List<SqlOperator> operators() {
    SqlOperandTypeChecker flagged = operands(2, CHARACTER, CHARACTER, CHARACTER);
    return List.of(
        EXTRACT,
        function(
            "REGEXP_REPLACE",
            ReturnTypes.VARCHAR_NULLABLE,
            operands(3, CHARACTER, CHARACTER, CHARACTER, CHARACTER)),
        function("REGEXP_LIKE", ReturnTypes.BOOLEAN_NULLABLE, flagged),
        function("REGEXP_MATCHES", ReturnTypes.BOOLEAN_NULLABLE, flagged),
        function("REGEXP_CONTAINS", ReturnTypes.BOOLEAN_NULLABLE, flagged));
  }

  private static SqlOperandTypeChecker operands(int required, SqlTypeFamily... families) {
    return OperandTypes.family(List.of(families), index -> index >= required);
  }

  private static SqlOperator function(
      String name, SqlReturnTypeInference type, SqlOperandTypeChecker operands) {
    return SqlBasicFunction.create(name, type, operands, SqlFunctionCategory.STRING);
  }
}
