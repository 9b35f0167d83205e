package org.audb.planner.internal.fallback;

import java.util.List;
import java.util.Objects;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.prepare.RelOptTableImpl;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.util.BuiltInMethod;
import org.audb.dialect.internal.compat.ScanNames;
import org.jspecify.annotations.Nullable;

/** The output of one of this engine's operators, as a table for Calcite to scan. */
final class Bridge extends AbstractTable implements ScannableTable {
  private final String name;
  private final RelDataType rowType;

  private Bridge(String name, RelDataType rowType) {
    this.name = name;
    this.rowType = rowType;
  }

  /** The name under which the data context holds the rows of an input. */
  static String nameOf(int input) {
    return "input" + input;
  }

  /** A scan that stands for an input. */
  static RelNode scan(int index, RelNode input) {
    Bridge bridge = new Bridge(nameOf(index), input.getRowType());
    List<String> names = ScanNames.distinct(List.of(bridge.name), input.getId());
    RelOptTable table =
        RelOptTableImpl.create(
            null,
            bridge.rowType,
            names,
            bridge,
            type ->
                Expressions.convert_(
                    Expressions.call(
                        DataContext.ROOT,
                        BuiltInMethod.DATA_CONTEXT_GET.method,
                        Expressions.constant(bridge.name)),
                    Enumerable.class));
    return LogicalTableScan.create(input.getCluster(), table, List.of());
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    return rowType;
  }

  @Override
  @SuppressWarnings("unchecked") // CalciteFallback has put rows there.
  public Enumerable<@Nullable Object[]> scan(DataContext context) {
    return (Enumerable<@Nullable Object[]>) Objects.requireNonNull(context.get(name));
  }
}
