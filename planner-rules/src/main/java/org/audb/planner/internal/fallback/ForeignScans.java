package org.audb.planner.internal.fallback;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.dialect.internal.catalog.StoredTable;
import org.audb.dialect.internal.logical.Constructs;
import org.audb.dialect.internal.logical.Plans;
import org.jspecify.annotations.Nullable;

/**
 * Hands Calcite the scans of other adapters, with the column choices and simple conditions above
 * them, which an adapter may pass on to its source. All else follows this dialect's rules.
 */
public final class ForeignScans {
  private static final List<SqlKind> CONNECTIVES =
      List.of(SqlKind.AND, SqlKind.OR, SqlKind.NOT, SqlKind.IS_NULL, SqlKind.IS_NOT_NULL);

  private ForeignScans() {}

  public static RelNode carve(RelNode rel) {
    TableScan scan = foreignScanUnder(rel);
    if (scan != null) {
      return new CalciteFallback(Constructs.nameOf(scan), rel, List.of());
    }
    if (rel instanceof LogicalFilter filter && foreignScanUnder(filter.getInput()) != null) {
      List<RexNode> simple = new ArrayList<>();
      List<RexNode> others = new ArrayList<>();
      RelOptUtil.conjunctions(filter.getCondition())
          .forEach(part -> (isSimple(part) ? simple : others).add(part));
      if (!simple.isEmpty()) {
        RexBuilder builder = rel.getCluster().getRexBuilder();
        RelNode below =
            LogicalFilter.create(filter.getInput(), RexUtil.composeConjunction(builder, simple));
        return LogicalFilter.create(carve(below), RexUtil.composeConjunction(builder, others));
      }
    }
    return Plans.withInputs(rel, ForeignScans::carve);
  }

  private static @Nullable TableScan foreignScanUnder(RelNode rel) {
    if (rel instanceof TableScan scan) {
      return scan.getTable().unwrap(StoredTable.class) == null ? scan : null;
    }
    boolean passable =
        rel instanceof LogicalFilter filter
            ? isSimple(filter.getCondition())
            : rel instanceof LogicalProject project
                && project.getProjects().stream().allMatch(RexInputRef.class::isInstance);
    return passable ? foreignScanUnder(rel.getInput(0)) : null;
  }

  /** Text is compared here, for a database may ignore case or trailing spaces. */
  private static boolean isSimple(RexNode node) {
    if (node instanceof RexCall call) {
      return (call.isA(CONNECTIVES) || call.isA(SqlKind.BINARY_COMPARISON))
          && call.getOperands().stream().allMatch(ForeignScans::isSimple);
    }
    return (node instanceof RexInputRef || node instanceof RexLiteral)
        && !SqlTypeUtil.isCharacter(node.getType());
  }
}
