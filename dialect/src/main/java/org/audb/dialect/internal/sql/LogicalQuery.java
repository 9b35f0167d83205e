package org.audb.dialect.internal.sql;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlExplain;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.result.ResultLayout;
import org.audb.dialect.internal.logical.Certainty;
import org.audb.dialect.internal.logical.Collapse.Mode;
import org.audb.dialect.internal.logical.LogicalCollapse;
import org.audb.dialect.internal.type.RowTypes;
import org.jspecify.annotations.Nullable;

/**
 * A query as logical operators, not optimised. Subqueries and OVER calls are still expressions.
 *
 * @param rowType the plan's columns under the names the query gives them, which may repeat
 * @param ordered whether the query ends in ORDER BY
 * @param explain the EXPLAIN that the statement wraps around the query, if any
 */
public record LogicalQuery(
    RelNode plan,
    RelDataType rowType,
    boolean ordered,
    List<RelDataType> parameterTypes,
    @Nullable SqlExplain explain) {
  /** The logical columns, and which of them get bounds. */
  public Heading heading() {
    return Certainty.of(plan).toHeading(rowType, ordered);
  }

  /** {@code BOUNDS}, {@code GUESS} or {@code CERTAIN} of this query. */
  public LogicalQuery collapse(Mode mode) {
    Heading heading = heading();
    ResultForm form = mode == Mode.BOUNDS ? ResultForm.BOUNDS : ResultForm.GUESS;
    RelDataType type =
        RowTypes.of(
            plan.getCluster().getTypeFactory(), ResultLayout.fields(heading, form), rowType);
    return new LogicalQuery(
        new LogicalCollapse(plan, mode, heading, type), type, false, parameterTypes, explain);
  }
}
