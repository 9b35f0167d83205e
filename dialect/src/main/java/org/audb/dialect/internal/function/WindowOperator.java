package org.audb.dialect.internal.function;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.Optionality;

/**
 * A function that needs OVER. Unlike Calcite's own, it does without an ORDER BY and accepts a frame
 * that it ignores, so that it can share a named window with aggregates.
 */
public final class WindowOperator extends SqlAggFunction {
  /** Ends the name of an operator that passes over NULLs. */
  public static final String IGNORE_NULLS = " IGNORE NULLS";

  WindowOperator(
      String name, SqlKind kind, SqlReturnTypeInference result, SqlOperandTypeChecker operands) {
    super(
        name,
        null,
        kind,
        result,
        (call, returnType, types) -> inferParameters(kind, call, types),
        operands,
        SqlFunctionCategory.NUMERIC,
        false,
        true,
        Optionality.FORBIDDEN);
  }

  /** A {@code ?} is a number of rows or tiles, or else the default of the first argument. */
  private static void inferParameters(SqlKind kind, SqlCallBinding call, RelDataType[] types) {
    RelDataType count = call.getTypeFactory().createSqlType(SqlTypeName.BIGINT);
    for (int index = 0; index < types.length; index++) {
      boolean counts = index == 1 || kind == SqlKind.NTILE;
      types[index] = counts ? count : call.getOperandType(0);
    }
  }
}
