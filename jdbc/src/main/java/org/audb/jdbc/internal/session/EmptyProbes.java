package org.audb.jdbc.internal.session;

import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.value.ValueType;
import org.audb.planner.internal.engine.PreparedQuery;
import org.jspecify.annotations.Nullable;

/**
 * Tools learn a query's columns by wrapping it in {@code LIMIT 0} or {@code WHERE 1 = 0}. Such a
 * probe is planned, and so checked, but not run.
 */
final class EmptyProbes {
  private EmptyProbes() {}

  static boolean isProbe(PreparedQuery query, List<@Nullable Object> parameters) {
    return !query.isExplain() && isEmpty(query.logicalPlan().rel, parameters);
  }

  static NamedRelation answer(Heading heading) {
    List<Column> columns = heading.fields().stream().map(field -> empty(field.type())).toList();
    Column position = heading.ordered() ? empty(ValueType.BIGINT) : null;
    return new NamedRelation(heading, new AuRelation(columns, Multiplicities.ones(0), position));
  }

  private static Column empty(ValueType type) {
    return new ColumnBuilder(type).build();
  }

  private static boolean isEmpty(RelNode plan, List<@Nullable Object> parameters) {
    for (RelNode rel = plan; ; rel = rel.getInput(0)) {
      if (rel instanceof Sort sort) {
        if (sort.fetch != null && isZero(sort.fetch, parameters)) {
          return true;
        }
      } else if (rel instanceof Filter filter) {
        if (RelOptUtil.conjunctions(filter.getCondition()).stream()
            .anyMatch(EmptyProbes::isFalse)) {
          return true;
        }
      } else if (!(rel instanceof Project)) {
        return false;
      }
    }
  }

  private static boolean isZero(RexNode count, List<@Nullable Object> parameters) {
    Object value =
        count instanceof RexDynamicParam marker ? parameters.get(marker.getIndex()) : whole(count);
    return value instanceof Number number && number.doubleValue() == 0;
  }

  private static boolean isFalse(RexNode condition) {
    if (condition instanceof RexCall call
        && (call.isA(SqlKind.EQUALS) || call.isA(SqlKind.NOT_EQUALS))) {
      BigDecimal left = whole(call.getOperands().get(0));
      BigDecimal right = whole(call.getOperands().get(1));
      return left != null
          && right != null
          && (left.compareTo(right) == 0) == call.isA(SqlKind.NOT_EQUALS);
    }
    return condition instanceof RexLiteral && condition.isAlwaysFalse();
  }

  private static @Nullable BigDecimal whole(RexNode node) {
    return node instanceof RexLiteral literal && SqlTypeUtil.isIntType(literal.getType())
        ? literal.getValueAs(BigDecimal.class)
        : null;
  }
}
