package org.audb.database.internal.rewrite;

import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexUtil;
import org.audb.dialect.internal.function.DialectOperators;
import org.audb.dialect.internal.function.ScalarFunctions;
import org.jspecify.annotations.Nullable;

/**
 * A sort key that is a column of a table, with only filters and projections in between.
 *
 * @param filtered whether there is a filter among them
 */
record StoredKey(TableScan scan, int column, boolean filtered) {
  /** Where a column of an operator comes from, or null if it is no such key. */
  static @Nullable StoredKey find(RelNode rel, int column) {
    if (rel instanceof TableScan scan) {
      return new StoredKey(scan, column, false);
    }
    if (rel instanceof Filter filter && !RexUtil.SubQueryFinder.containsSubQuery(filter)) {
      StoredKey key = find(filter.getInput(), column);
      return key == null ? null : new StoredKey(key.scan, key.column, true);
    }
    if (rel instanceof Project project
        && project.getProjects().get(column) instanceof RexInputRef source
        && project.getProjects().stream().allMatch(StoredKey::isRowByRow)) {
      return find(project.getInput(), source.getIndex());
    }
    return null;
  }

  /** What makes uncertainty may look at all rows, or give a row a chance. */
  private static boolean isRowByRow(RexNode expression) {
    return !RexOver.containsOver(expression)
        && RexUtil.SubQueryFinder.find(expression) == null
        && !ScalarFunctions.calls(expression, DialectOperators::makesUncertainty);
  }
}
