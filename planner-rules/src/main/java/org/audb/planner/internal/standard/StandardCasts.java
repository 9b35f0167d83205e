package org.audb.planner.internal.standard;

import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.dialect.internal.logical.Logical;

/** Calcite's cast of a number cuts off the places that the dialect's would round. */
final class StandardCasts {
  private StandardCasts() {}

  /** The value in a type, as Calcite would convert it. */
  static RexNode to(RelNode context, RexNode value, RelDataType type) {
    RelDataType from = value.getType();
    RexBuilder rex = Logical.rex(context);
    boolean losesPlaces =
        SqlTypeUtil.isExactNumeric(type)
            && (SqlTypeUtil.isApproximateNumeric(from)
                || (SqlTypeUtil.isDecimal(from) && from.getScale() > type.getScale()));
    RexNode places = rex.makeExactLiteral(BigDecimal.valueOf(Math.max(0, type.getScale())));
    return Logical.typed(
        context,
        losesPlaces
            ? rex.makeCall(from, SqlStdOperatorTable.TRUNCATE, List.of(value, places))
            : value,
        type);
  }
}
