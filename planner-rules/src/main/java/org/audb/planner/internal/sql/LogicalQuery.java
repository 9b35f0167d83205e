package org.audb.planner.internal.sql;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlExplain;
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
    @Nullable SqlExplain explain) {}
