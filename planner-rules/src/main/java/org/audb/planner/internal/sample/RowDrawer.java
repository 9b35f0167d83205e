package org.audb.planner.internal.sample;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexNode;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Selection;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.planner.internal.exec.Execution;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.rel.UncertainRel;
import org.audb.planner.internal.rex.ExpressionCompiler;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link Undrawn} rows. Once for all worlds, it computes what is certain and drops the rows
 * that the bounds rule out. Each world then draws the rest.
 */
final class RowDrawer implements Operator {
  private static final Set<Category> STOPS = EnumSet.of(Category.CANCELLED, Category.TIMEOUT);

  private final Operator base;
  private final List<Expression> fixed;
  private final Steps hoisted;
  private final Steps asWritten;
  private final @Nullable List<Integer> drawnColumns;
  private final Pruning pruning;

  /** What a world does with the rows. */
  record Steps(List<Expression> conditions, List<Expression> columns) {
    AuRelation run(AuRelation input, Execution execution) {
      AuRelation rows = input;
      for (Expression condition : conditions) {
        rows = Selection.filter(rows, condition.evaluate(rows, execution));
      }
      return rows.withColumns(evaluate(columns, rows, execution));
    }
  }

  /**
   * What all worlds start from.
   *
   * @param drawnColumns a row that has points in all of these is the same in every world; null if
   *     that cannot be told
   */
  record Start(AuRelation rows, Steps steps, @Nullable List<Integer> drawnColumns) {}

  /** If there is a sort, only the rows that can reach its limit are needed. */
  RowDrawer(Undrawn rows, @Nullable Sort sort, boolean hasLevel) {
    Hoisting hoisting = new Hoisting();
    List<RexNode> conditions = rows.conditions().stream().map(hoisting::rest).toList();
    List<RexNode> columns = rows.columns().stream().map(hoisting::rest).toList();
    base = UncertainRel.compile(rows.base());
    fixed = compile(hoisting.fixed());
    hoisted = new Steps(compile(conditions), compile(columns));
    asWritten = new Steps(compile(rows.conditions()), compile(rows.columns()));
    drawnColumns = hoisting.drawnColumns();
    pruning = new Pruning(conditions, columns, sort, hasLevel);
  }

  @Override
  public AuRelation run(Execution execution) {
    Start start = execution.world().once(this, Start.class, () -> start(execution));
    return start.steps.run(start.rows, execution);
  }

  /**
   * Both steps look at rows that a condition or CASE might have spared. So an error in either only
   * means doing without it, and if the error is a real one, some world will raise it.
   */
  Start start(Execution execution) {
    AuRelation rows = base.run(execution);
    Start start = new Start(rows, asWritten, null);
    try {
      start = new Start(rows.withColumns(evaluate(fixed, rows, execution)), hoisted, drawnColumns);
      return new Start(pruning.apply(start.rows, execution), hoisted, drawnColumns);
    } catch (AuException fault) {
      if (STOPS.contains(fault.category())) {
        throw fault;
      }
      return start;
    }
  }

  static List<Expression> compile(List<RexNode> expressions) {
    return expressions.stream().map(ExpressionCompiler::compile).toList();
  }

  static List<Column> evaluate(List<Expression> expressions, AuRelation rows, Execution execution) {
    List<Column> columns = new ArrayList<>(expressions.size());
    for (Expression expression : expressions) {
      columns.add(expression.evaluate(rows, execution));
    }
    return columns;
  }
}
