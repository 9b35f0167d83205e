package org.audb.planner.internal.rel;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.Converter;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexInputRef;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.exec.Execution;
import org.audb.planner.internal.exec.Operator;

/**
 * Holds an operator's columns to its row type. All that follows reads codes by the declared type
 * and scale, and shows no NULL flag for a NOT NULL column, so a mismatch would be a wrong answer.
 */
final class RowTypeCheck implements Operator {
  /** In tests, columns that an operator only hands on are searched for NULLs too. */
  private static final boolean THOROUGH = RowTypeCheck.class.desiredAssertionStatus();

  private record Expected(String name, ValueType type, boolean searched) {}

  private final Operator operator;
  private final String operatorName;
  private final boolean isForeignSource;
  private final List<Expected> columns;

  RowTypeCheck(RelNode rel, Operator operator) {
    this.operator = operator;
    this.operatorName = rel.getRelTypeName();
    this.isForeignSource =
        rel instanceof Converter || (rel.getInputs().isEmpty() && !(rel instanceof Values));
    this.columns =
        rel.getRowType().getFieldList().stream().map(field -> expected(rel, field)).toList();
  }

  @Override
  public AuRelation run(Execution execution) {
    AuRelation rows = operator.run(execution);
    if (rows.columns().size() != columns.size()) {
      throw mismatch(rows.columns().size() + " columns, not " + columns.size());
    }
    for (int index = 0; index < columns.size(); index++) {
      Expected expected = columns.get(index);
      Column column = rows.column(index);
      if (!column.type().equals(expected.type())) {
        throw mismatch(
            column.type() + " values for the " + expected.type() + " column " + expected.name());
      }
      if (expected.searched()
          && !execution.remarks().hasUndeclaredNulls()
          && column.canHoldNull()) {
        if (!isForeignSource) {
          throw mismatch("a NULL for the NOT NULL column " + expected.name());
        }
        execution.remarks().noteUndeclaredNull();
      }
    }
    return rows;
  }

  private static Expected expected(RelNode rel, RelDataTypeField field) {
    boolean searched =
        !field.getType().isNullable() && (THOROUGH || !handsOn(rel, field.getIndex()));
    return new Expected(field.getName(), SqlTypes.toValueType(field.getType()), searched);
  }

  private static boolean handsOn(RelNode rel, int column) {
    if (rel instanceof Project project) {
      return project.getProjects().get(column) instanceof RexInputRef reference
          && !rel.getInput(0)
              .getRowType()
              .getFieldList()
              .get(reference.getIndex())
              .getType()
              .isNullable();
    }
    if (rel instanceof Window) {
      return column < rel.getInput(0).getRowType().getFieldCount();
    }
    return rel instanceof Filter
        || rel instanceof Sort
        || rel instanceof TableScan
        || (rel instanceof Join join && join.getJoinType() == JoinRelType.INNER);
  }

  private AuException mismatch(String what) {
    return new AuException(
        Category.UNSUPPORTED,
        "The query is refused because of a fault in AU-DB: " + operatorName + " computed " + what);
  }
}
