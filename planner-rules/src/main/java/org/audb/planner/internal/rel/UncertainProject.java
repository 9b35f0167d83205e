package org.audb.planner.internal.rel;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.rex.ExpressionCompiler;

/** Computes columns row by row. Rows keep their order, multiplicities and positions. */
public final class UncertainProject extends Project implements UncertainRel {
  public UncertainProject(
      RelTraitSet traits, RelNode input, List<? extends RexNode> projects, RelDataType rowType) {
    super(input.getCluster(), traits, List.of(), input, projects, rowType, Set.of());
  }

  @Override
  public Project copy(RelTraitSet traits, RelNode input, List<RexNode> projects, RelDataType type) {
    return new UncertainProject(traits, input, projects, type);
  }

  @Override
  public Operator compile() {
    Operator source =
        getInput() instanceof UncertainFilter filter
            ? RowByRow.withCopies(filter.compileFor(RelOptUtil.InputFinder.bits(exps, null)), exps)
            : RowByRow.input(getInput(), exps);
    List<Expression> expressions = exps.stream().map(ExpressionCompiler::compile).toList();
    int computed = (int) exps.stream().filter(e -> !(e instanceof RexInputRef)).count();
    return execution -> {
      AuRelation rows = source.run(execution);
      execution.budget().admit("Computing columns", rows.size(), computed);
      List<Column> columns = new ArrayList<>();
      for (Expression expression : expressions) {
        execution.budget().poll();
        columns.add(expression.evaluate(rows, execution));
      }
      return rows.withColumns(columns);
    };
  }
}
