package org.audb.planner.internal.subquery;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.audb.dialect.internal.logical.Logical;

/**
 * Moves the window calls that subqueries read into a projection below. A subquery becomes a join,
 * and a join's condition cannot hold one.
 */
final class WindowsFirst extends RexShuttle {
  private final List<RexNode> below;
  private int openSubqueries;

  private WindowsFirst(RelNode input) {
    below = Logical.firstColumns(input, Logical.width(input));
  }

  static Project apply(Project project) {
    RelNode input = project.getInput();
    WindowsFirst calls = new WindowsFirst(input);
    List<RexNode> outputs = calls.visitList(project.getProjects());
    return calls.below.size() == Logical.width(input)
        ? project
        : project.copy(
            project.getTraitSet(),
            Logical.project(input, calls.below),
            outputs,
            project.getRowType());
  }

  @Override
  public RexNode visitSubQuery(RexSubQuery subQuery) {
    openSubqueries++;
    RexNode visited = super.visitSubQuery(subQuery);
    openSubqueries--;
    return visited;
  }

  @Override
  public RexNode visitOver(RexOver over) {
    if (openSubqueries == 0) {
      return super.visitOver(over);
    }
    if (!below.contains(over)) {
      below.add(over);
    }
    return new RexInputRef(below.indexOf(over), over.getType());
  }
}
