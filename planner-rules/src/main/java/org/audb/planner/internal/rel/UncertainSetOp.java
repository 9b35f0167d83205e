package org.audb.planner.internal.rel;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.aggregate.SetOperations;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.exec.Operator;

/** UNION, INTERSECT or EXCEPT, with or without ALL. */
public final class UncertainSetOp extends SetOp implements UncertainRel {
  public UncertainSetOp(RelTraitSet traits, List<RelNode> inputs, SqlKind kind, boolean all) {
    super(inputs.get(0).getCluster(), traits, List.of(), inputs, kind, all);
  }

  @Override
  public SetOp copy(RelTraitSet traits, List<RelNode> inputs, boolean all) {
    return new UncertainSetOp(traits, inputs, kind, all);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("kind", kind);
  }

  @Override
  public Operator compile() {
    List<Operator> sources = getInputs().stream().map(UncertainRel::compile).toList();
    List<ValueType> types = SqlTypes.toValueTypes(getRowType());
    return execution -> {
      List<AuRelation> parts = sources.stream().map(source -> source.run(execution)).toList();
      Budget budget = execution.budget();
      if (kind == SqlKind.UNION) {
        AuRelation rows = SetOperations.unionAll(parts, types, budget);
        return all ? rows : SetOperations.distinct(rows, budget);
      }
      AuRelation rows = parts.get(0);
      for (AuRelation next : parts.subList(1, parts.size())) {
        rows =
            kind == SqlKind.INTERSECT
                ? SetOperations.intersect(rows, next, all, types, budget)
                : SetOperations.except(rows, next, all, types, budget);
      }
      return rows;
    };
  }
}
