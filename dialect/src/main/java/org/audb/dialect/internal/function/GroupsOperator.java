package org.audb.dialect.internal.function;

import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.Optionality;

/**
 * A function over a GROUPS frame. Calcite's plans have no place for that unit, so the frame says
 * ROWS and the operator carries the difference, where nothing can overlook it.
 */
public final class GroupsOperator extends SqlAggFunction {
  private final SqlAggFunction function;

  public GroupsOperator(SqlAggFunction function) {
    super(
        function.getName() + " in GROUPS",
        null,
        SqlKind.OTHER_FUNCTION,
        function.getReturnTypeInference(),
        null,
        function.getOperandTypeChecker(),
        SqlFunctionCategory.NUMERIC,
        false,
        true,
        Optionality.FORBIDDEN);
    this.function = function;
  }

  SqlAggFunction function() {
    return function;
  }
}
