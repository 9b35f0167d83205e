package org.audb.dialect.internal.parse;

import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlInternalOperator;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.jspecify.annotations.Nullable;

/**
 * An operator that no query can name. It can be printed, since complaints quote whole subqueries.
 */
public final class InternalCall extends SqlInternalOperator {
  public InternalCall(
      String name,
      @Nullable SqlReturnTypeInference type,
      @Nullable SqlOperandTypeChecker operands) {
    super(name, SqlKind.OTHER, MDX_PRECEDENCE, true, type, null, operands);
  }

  @Override
  public void unparse(SqlWriter writer, SqlCall call, int left, int right) {
    SqlUtil.unparseFunctionSyntax(this, writer, call, false);
  }
}
