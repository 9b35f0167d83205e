package org.audb.dialect.internal.logical;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;

/** Small steps for rewriting a plan. */
public final class Plans {
  private Plans() {}

  /** The operator over rewritten inputs, which must have kept their row types. */
  public static RelNode withInputs(RelNode rel, UnaryOperator<RelNode> rewrite) {
    List<RelNode> inputs = rel.getInputs().stream().map(rewrite).toList();
    return inputs.equals(rel.getInputs()) ? rel : rel.copy(rel.getTraitSet(), inputs);
  }

  /** The expression with each column at its new place. */
  public static RexNode renumber(RexNode expression, IntUnaryOperator place) {
    return expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef column) {
            return new RexInputRef(place.applyAsInt(column.getIndex()), column.getType());
          }
        });
  }

  /** Whether this is a bare LIMIT on a sort, with at most row-by-row projections between them. */
  public static boolean limitsSort(Sort limit) {
    return limit.getCollation().getKeys().isEmpty() && isWholeSort(limit.getInput());
  }

  private static boolean isWholeSort(RelNode input) {
    RelNode rel = input.stripped();
    return rel instanceof Project project
        ? !project.containsOver() && isWholeSort(project.getInput())
        : rel instanceof Sort sort && sort.offset == null && sort.fetch == null;
  }
}
