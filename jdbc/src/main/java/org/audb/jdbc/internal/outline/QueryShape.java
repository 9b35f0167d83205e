package org.audb.jdbc.internal.outline;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/**
 * What kind of question a query asks, in terms of its result columns. A column that is not in the
 * result is {@link #ABSENT}.
 *
 * @param top the final ORDER BY's LIMIT and OFFSET
 * @param sortColumn the final ORDER BY's first key
 * @param windows the result columns that come from an ordered window function
 */
public record QueryShape(@Nullable TopK top, int sortColumn, List<Window> windows) {
  public static final int ABSENT = -1;

  private static final BigDecimal MOST_ROWS = BigDecimal.valueOf(Long.MAX_VALUE / 2);
  private static final Set<SqlKind> RANKS =
      EnumSet.of(
          SqlKind.ROW_NUMBER,
          SqlKind.RANK,
          SqlKind.DENSE_RANK,
          SqlKind.PERCENT_RANK,
          SqlKind.CUME_DIST,
          SqlKind.NTILE);

  /**
   * One window function.
   *
   * @param ranks whether it numbers the rows, and does not compute a value from them
   * @param orderColumn its first order key
   */
  public record Window(
      int column, boolean ranks, int orderColumn, List<Integer> partitionColumns) {}

  /** The expression that computes a column, and the operator it belongs to. */
  private record Origin(RelNode operator, RexNode expression) {}

  /** Reads the unoptimised logical plan. */
  public static QueryShape of(RelRoot plan) {
    List<Origin> columns =
        plan.fields.stream().map(field -> trace(plan.rel, field.getKey())).toList();
    List<Window> windows = new ArrayList<>();
    for (int column = 0; column < columns.size(); column++) {
      Origin call = windowCall(columns.get(column));
      if (call != null) {
        windows.add(window(column, call, columns));
      }
    }
    RelNode last = plan.rel;
    while (last instanceof Project project) {
      last = project.getInput();
    }
    if (!(last instanceof Sort sort) || sort.getCollation().getKeys().isEmpty()) {
      return new QueryShape(null, ABSENT, windows);
    }
    int sortColumn = columns.indexOf(trace(sort, sort.getCollation().getKeys().get(0)));
    return new QueryShape(top(sort), sortColumn, windows);
  }

  private static @Nullable TopK top(Sort sort) {
    if (!(sort.fetch instanceof RexLiteral fetch)) {
      return null;
    }
    return new TopK(sort.offset instanceof RexLiteral offset ? count(offset) : 0, count(fetch));
  }

  private static long count(RexLiteral literal) {
    return requireNonNull(literal.getValueAs(BigDecimal.class)).min(MOST_ROWS).longValue();
  }

  private static Window window(int column, Origin call, List<Origin> columns) {
    RexOver over = (RexOver) call.expression;
    RexNode orderKey = over.getWindow().orderKeys.get(0).left;
    return new Window(
        column,
        RANKS.contains(over.getKind()),
        columns.indexOf(trace(call.operator, orderKey)),
        over.getWindow().partitionKeys.stream()
            .map(key -> columns.indexOf(trace(call.operator, key)))
            .toList());
  }

  private static @Nullable Origin windowCall(Origin origin) {
    if (origin.expression instanceof RexOver over) {
      return over.getWindow().orderKeys.isEmpty() ? null : origin;
    }
    if (origin.expression instanceof RexCall call) {
      for (RexNode operand : call.getOperands()) {
        Origin found = windowCall(trace(origin.operator, operand));
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  private static Origin trace(RelNode operator, int column) {
    if (operator instanceof Project project) {
      return trace(project, project.getProjects().get(column));
    }
    return operator instanceof Filter || operator instanceof Sort
        ? trace(operator.getInput(0), column)
        : new Origin(operator, RexInputRef.of(column, operator.getRowType()));
  }

  private static Origin trace(RelNode project, RexNode expression) {
    return expression instanceof RexInputRef reference
        ? trace(project.getInput(0), reference.getIndex())
        : new Origin(project, expression);
  }
}
