package org.audb.dialect.internal.compat;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.fun.SqlBasicAggFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Optionality;

/**
 * Calcite gives LISTAGG the type of its argument, so a list of CHAR(1) NOT NULL is said to be one
 * character long and never NULL. Plans hold this function, and Calcite's only computes it.
 */
public final class ListAggregate {
  public static final SqlAggFunction LISTAGG =
      SqlBasicAggFunction.create(
              SqlKind.LISTAGG,
              ListAggregate::type,
              OperandTypes.STRING.or(OperandTypes.STRING_STRING))
          .withFunctionType(SqlFunctionCategory.SYSTEM)
          .withGroupOrder(Optionality.OPTIONAL);

  private ListAggregate() {}

  public static boolean isList(AggregateCall call) {
    return call.getAggregation().equals(LISTAGG);
  }

  /** A call that Calcite can run. It has the type of the listed column of this input. */
  public static AggregateCall forCalcite(AggregateCall call, RelNode input) {
    return isList(call)
        ? AggregateCall.create(
            call.getParserPosition(),
            SqlStdOperatorTable.LISTAGG,
            call.isDistinct(),
            false,
            false,
            List.of(),
            call.getArgList(),
            call.filterArg,
            call.distinctKeys,
            call.getCollation(),
            false,
            input,
            null,
            call.getName())
        : call;
  }

  private static RelDataType type(SqlOperatorBinding call) {
    SqlTypeName name =
        SqlTypeUtil.isBinary(call.getOperandType(0)) ? SqlTypeName.VARBINARY : SqlTypeName.VARCHAR;
    return call.getTypeFactory()
        .createTypeWithNullability(call.getTypeFactory().createSqlType(name), true);
  }
}
