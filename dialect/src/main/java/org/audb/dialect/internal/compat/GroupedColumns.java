package org.audb.dialect.internal.compat;

import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.validate.AggregatingSelectScope;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.jspecify.annotations.Nullable;

/** Above a GROUP BY only its keys are left, which Calcite does not check inside a subquery. */
public final class GroupedColumns {
  private static final Set<SqlKind> WRAPPERS = Set.of(SqlKind.FILTER, SqlKind.WITHIN_GROUP);

  private GroupedColumns() {}

  /** Fails if the subquery stands above the scope's GROUP BY, and the column is not a key of it. */
  public static void require(SqlIdentifier column, SqlNode subquery, SqlValidatorScope scope) {
    if (scope.getNode() instanceof SqlSelect select
        && scope.getValidator().getHavingScope(select) instanceof AggregatingSelectScope grouped
        && !holds(select.getGroup(), subquery)
        && Stream.<@Nullable SqlNode>of(
                select.getSelectList(),
                select.getHaving(),
                select.getQualify(),
                select.getOrderList())
            .anyMatch(clause -> holds(clause, subquery))
        && !grouped.checkAggregateExpr(column, false)) {
      throw new AuException(
          Category.INVALID_QUERY,
          "A subquery uses '" + column + "', which is not being grouped; add it to GROUP BY");
    }
  }

  static boolean isAggregateCall(SqlCall call) {
    return call.getOperator().isAggregator() || call.isA(WRAPPERS);
  }

  /** Whether the subquery is in an expression, but outside its aggregate calls. */
  private static boolean holds(@Nullable SqlNode node, SqlNode subquery) {
    if (node instanceof SqlNodeList list) {
      return list.stream().anyMatch(item -> holds(item, subquery));
    }
    if (!(node instanceof SqlCall call) || call.isA(SqlKind.QUERY)) {
      return subquery.equals(node);
    }
    if (call.getKind() == SqlKind.OVER
        && call.getOperandList().get(0) instanceof SqlCall function) {
      return holdsInOperands(function, subquery) || holds(call.operand(1), subquery);
    }
    return !isAggregateCall(call) && holdsInOperands(call, subquery);
  }

  private static boolean holdsInOperands(SqlCall call, SqlNode subquery) {
    return call.getOperandList().stream().anyMatch(operand -> holds(operand, subquery));
  }
}
