package org.audb.planner.internal.standard;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.Strong;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlKind;
import org.audb.dialect.internal.function.WindowDeclaration;
import org.audb.dialect.internal.function.WindowFunctions;
import org.audb.dialect.internal.logical.Logical;

/**
 * Makes nullable what some world can make NULL. Calcite declares NOT NULL a LAG with a default, a
 * sample variance and more, and a column so declared would have no place to say "maybe NULL".
 */
final class TrueNullability extends RexShuttle {
  private final RexBuilder rex;
  private final List<RelDataType> columns = new ArrayList<>();

  /** For expressions over these inputs, side by side, whose columns may have become nullable. */
  TrueNullability(List<RelNode> inputs) {
    this.rex = Logical.rex(inputs.get(0));
    inputs.forEach(input -> columns.addAll(RelOptUtil.getFieldTypeList(input.getRowType())));
  }

  /** A projection with the declared names and types, but nullable where an expression is. */
  static Project project(RelNode input, List<RexNode> expressions, RelDataType declared) {
    RelDataTypeFactory.Builder type = input.getCluster().getTypeFactory().builder();
    for (RelDataTypeField field : declared.getFieldList()) {
      type.add(field)
          .nullable(
              field.getType().isNullable()
                  || expressions.get(field.getIndex()).getType().isNullable());
    }
    RelDataType rowType = type.build();
    List<RexNode> typed = new ArrayList<>();
    rowType
        .getFieldList()
        .forEach(
            field ->
                typed.add(
                    StandardCasts.to(input, expressions.get(field.getIndex()), field.getType())));
    return (Project) Logical.project(input, typed, rowType);
  }

  @Override
  public RexNode visitInputRef(RexInputRef column) {
    return new RexInputRef(column.getIndex(), columns.get(column.getIndex()));
  }

  @Override
  public RexNode visitCall(RexCall call) {
    RexCall visited = (RexCall) super.visitCall(call);
    boolean widened =
        !RexUtil.types(visited.getOperands()).equals(RexUtil.types(call.getOperands()));
    return widened && Strong.policy(call) != Strong.Policy.NOT_NULL
        ? visited.clone(StandardAggregates.nullable(rex, call.getType()), visited.getOperands())
        : visited;
  }

  @Override
  public RexNode visitOver(RexOver original) {
    RexOver over = (RexOver) super.visitOver(original);
    return canBeNull(over)
        ? StandardWindows.call(
            rex,
            over,
            over.getAggOperator(),
            over.getOperands(),
            StandardAggregates.nullable(rex, over.getType()))
        : over;
  }

  private static boolean canBeNull(RexOver over) {
    WindowDeclaration declaration =
        WindowFunctions.ALL.declaration(over.getAggOperator().getName());
    if (declaration == null) {
      return !over.isA(SqlKind.SUM0);
    }
    RexWindow window = over.getWindow();
    return declaration
        .nulls()
        .allowNull(
            over.getOperands().stream().anyMatch(operand -> operand.getType().isNullable()),
            window.getLowerBound().isFollowing()
                || window.getUpperBound().isPreceding()
                || window.getExclude() == RexWindowExclusion.EXCLUDE_CURRENT_ROW
                || window.getExclude() == RexWindowExclusion.EXCLUDE_GROUP,
            over.getOperands().size() > 2);
  }
}
