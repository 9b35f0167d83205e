package org.audb.calcite;

import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.dialect.internal.catalog.StoredTable;
import org.audb.dialect.internal.catalog.UnfoldedBounds;
import org.audb.dialect.internal.logical.Collapse.Mode;
import org.audb.dialect.internal.sql.LogicalQuery;
import org.audb.planner.internal.engine.PhysicalPlanner;
import org.audb.planner.internal.enumerable.EmbeddedPlan;
import org.audb.planner.internal.enumerable.EnumerableBounds;
import org.audb.planner.internal.standard.PlanImport;
import org.audb.planner.internal.standard.SharedMeaning;
import org.slf4j.LoggerFactory;

/** Gives bounds to a plan that was built without SQL, as with {@code RelBuilder}. */
public final class AuPrograms {
  private AuPrograms() {}

  /**
   * The plan's answer in the {@code bounds} form, as an {@code EnumerableRel} that {@code
   * RelRunner} runs, and that further operators can read as an ordinary table. It has positions if
   * the plan ends in a sort. A plan that reads no AU table is returned as it is.
   *
   * @param plan logical operators over AU tables with logical columns, and over any other tables
   * @throws RuntimeException naming the operator, if one that reads uncertain rows has no sound
   *     rule
   */
  public static RelNode bounds(RelNode plan) {
    checkScans(plan);
    if (!SharedMeaning.readsAuTable(plan)) {
      return plan;
    }
    LogicalQuery query = PlanImport.of(plan).collapse(Mode.BOUNDS);
    RelNode physical = PhysicalPlanner.implement(query.plan(), AuRules.RULES, true);
    EmbeddedPlan compiled = new EmbeddedPlan(physical);
    return EnumerableBounds.plan(
        plan.getCluster(),
        query.rowType(),
        (context, inputs, budget) -> compiled.run(context, budget),
        physical);
  }

  /** Bound columns that a plan reads as ordinary ones would give a confident answer. */
  private static void checkScans(RelNode plan) {
    for (RelOptTable table : RelOptUtil.findAllTables(plan)) {
      String name = String.join(".", table.getQualifiedName());
      RelationTable encoded = table.unwrap(RelationTable.class);
      if (encoded != null && encoded.heading().uncertain()) {
        throw new AuException(
            Category.UNSUPPORTED,
            "The table "
                + name
                + " shows its bounds as columns of their own. Give its schema the operand \"columns\": \"logical\", or wrap it with AuTables.encoded");
      }
      if (table.unwrap(StoredTable.class) == null) {
        UnfoldedBounds.warning(name, table.getRowType())
            .ifPresent(LoggerFactory.getLogger(AuPrograms.class)::warn);
      }
    }
  }
}
