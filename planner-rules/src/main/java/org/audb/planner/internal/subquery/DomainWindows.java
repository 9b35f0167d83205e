package org.audb.planner.internal.subquery;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.Util;
import org.audb.dialect.internal.logical.Logical;

/** Makes the windows and LIMITs of a correlated query work within each number of the domain. */
final class DomainWindows {
  private DomainWindows() {}

  /** Adds the number to the partition keys of every window. */
  static List<RexNode> partition(RexBuilder rex, List<RexNode> expressions, RexNode number) {
    return new RexShuttle() {
      @Override
      public RexWindow visitWindow(RexWindow window) {
        List<RexNode> keys = new ArrayList<>(List.of(number));
        keys.addAll(window.partitionKeys);
        return rex.makeWindow(
            keys,
            window.orderKeys,
            window.getLowerBound(),
            window.getUpperBound(),
            window.isRows(),
            window.getExclude());
      }
    }.apply(expressions);
  }

  /** Sorts the rows, which have their number as a last column, and counts a LIMIT within each. */
  static RelNode limit(Sort sort, RelNode rows) {
    RelNode kept = rows;
    if (sort.fetch != null || sort.offset != null) {
      RexBuilder rex = Logical.rex(rows);
      List<RexNode> columns = Logical.firstColumns(rows, Logical.width(rows));
      columns.add(
          Logical.rank(
              SqlStdOperatorTable.ROW_NUMBER,
              rows,
              List.of(Logical.width(rows) - 1),
              sort.getCollation().getFieldCollations()));
      RelNode counted = Logical.project(rows, columns);
      RexNode place = Logical.column(counted, Logical.width(rows));
      List<RexNode> tests = new ArrayList<>();
      if (sort.offset != null) {
        place = rex.makeCall(SqlStdOperatorTable.MINUS, place, sort.offset);
        tests.add(
            rex.makeCall(
                SqlStdOperatorTable.GREATER_THAN, place, rex.makeBigintLiteral(BigDecimal.ZERO)));
      }
      if (sort.fetch != null) {
        tests.add(rex.makeCall(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, place, sort.fetch));
      }
      kept = Logical.pick(Logical.filter(counted, tests), Util.range(Logical.width(rows)));
    }
    return sort.getCollation().getKeys().isEmpty()
        ? kept
        : sort.copy(sort.getTraitSet(), kept, sort.getCollation(), null, null);
  }
}
