package org.audb.dialect.internal.catalog;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.relation.AuRelation;
import org.jspecify.annotations.Nullable;

/**
 * Reads all the tables that one query has in it: in one state, and only as far as it needs them.
 */
public interface TableStore {
  /**
   * The rows of each table. Those that cannot reach the plan's answer may be left out, and a column
   * that it does not read may hold anything.
   *
   * @param plan the query's logical plan
   * @param environment the execution, in which the plan's constants can be evaluated
   * @return null if the tables have outgrown their headings, so that the plan must be made again
   */
  @Nullable List<AuRelation> read(
      List<RelationTable> tables, RelNode plan, Environment environment);
}
