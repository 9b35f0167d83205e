package org.audb.planner.internal.rel;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Selection;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.rex.ExpressionCompiler;

/** Keeps the rows that can pass a condition. Those that can also fail it become optional. */
public final class UncertainFilter extends Filter implements UncertainRel {
  public UncertainFilter(RelTraitSet traits, RelNode input, RexNode condition) {
    super(input.getCluster(), traits, input, condition);
  }

  @Override
  public Filter copy(RelTraitSet traits, RelNode input, RexNode condition) {
    return new UncertainFilter(traits, input, condition);
  }

  @Override
  public Operator compile() {
    return compileFor(ImmutableBitSet.range(getRowType().getFieldCount()));
  }

  /** For a reader of only some columns. The others are not copied: one of those stands in. */
  Operator compileFor(ImmutableBitSet read) {
    Operator source = RowByRow.input(getInput(), List.of(condition));
    Expression test = ExpressionCompiler.compile(condition);
    int standIn = Math.max(0, read.nextSetBit(0));
    return execution -> {
      AuRelation rows = source.run(execution);
      execution.budget().poll();
      AuRelation kept =
          rows.withColumns(
              IntStream.range(0, rows.columns().size())
                  .mapToObj(column -> rows.column(read.get(column) ? column : standIn))
                  .toList());
      return Selection.filter(kept, test.senses(rows, execution));
    };
  }
}
