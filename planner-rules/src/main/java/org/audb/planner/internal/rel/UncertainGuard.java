package org.audb.planner.internal.rel;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.planner.internal.exec.Operator;

/** Passes on rows that turn out to be certain. On others, it refuses the construct above it. */
public final class UncertainGuard extends SingleRel implements UncertainRel {
  private final String construct;

  /** Whether the order in which the rows arrive must be certain too. */
  private final boolean readsOrder;

  public UncertainGuard(RelNode input, String construct, boolean readsOrder) {
    this(input.getCluster().traitSet(), input, construct, readsOrder);
  }

  private UncertainGuard(RelTraitSet traits, RelNode input, String construct, boolean readsOrder) {
    super(input.getCluster(), traits, input);
    this.construct = construct;
    this.readsOrder = readsOrder;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new UncertainGuard(traits, sole(inputs), construct, readsOrder);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("for", construct);
  }

  @Override
  public Operator compile() {
    Operator source = UncertainRel.compile(getInput());
    String name = construct;
    boolean checksOrder = readsOrder;
    return execution -> {
      AuRelation rows = source.run(execution);
      if (!rows.multiplicities().isCertain()
          || !rows.columns().stream().allMatch(UncertainGuard::holdsPoints)) {
        throw AuException.unsupported(name);
      }
      Column position = rows.position();
      if (checksOrder && position != null && !holdsPoints(position)) {
        throw AuException.unsupported("A list without an ORDER BY of its own");
      }
      return rows;
    };
  }

  /** A filter can leave only points in a column that is still stored with bounds. */
  private static boolean holdsPoints(Column column) {
    return Column.of(column.coding(), column.lb(), column.guess(), column.ub(), column.maybeNull())
        .isCertain();
  }
}
