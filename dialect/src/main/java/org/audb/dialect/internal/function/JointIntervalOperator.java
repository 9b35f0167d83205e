package org.audb.dialect.internal.function;

import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.util.Optionality;

/** Declares {@code JOINT_INTERVAL(x, level, confidence)}. A {@code ?} in it is a DOUBLE. */
final class JointIntervalOperator extends SqlAggFunction {
  static final JointIntervalOperator INSTANCE = new JointIntervalOperator();

  private JointIntervalOperator() {
    super(
        "JOINT_INTERVAL",
        null,
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.DOUBLE_NULLABLE,
        ChanceFunctions.DOUBLES,
        OperandTypes.family(SqlTypeFamily.NUMERIC, SqlTypeFamily.NUMERIC, SqlTypeFamily.NUMERIC),
        SqlFunctionCategory.NUMERIC,
        false,
        true,
        Optionality.FORBIDDEN);
  }
}
