package org.audb.dialect.internal.sql;

import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/** A view inside one query. Its plan takes its place. */
final class ExpandedView extends AbstractTable implements TranslatableTable {
  private final Supplier<LogicalQuery> definition;
  private @Nullable RelDataType rowType;

  ExpandedView(Supplier<LogicalQuery> definition) {
    this.definition = definition;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    if (rowType == null) {
      RelDataType named = definition.get().rowType();
      rowType =
          factory.createStructType(
              RelOptUtil.getFieldTypeList(named),
              SqlValidatorUtil.uniquify(named.getFieldNames(), false));
    }
    return rowType;
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    return RelOptUtil.createCastRel(definition.get().plan(), table.getRowType(), true);
  }
}
