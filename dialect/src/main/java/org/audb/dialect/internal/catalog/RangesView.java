package org.audb.dialect.internal.catalog;

import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.impl.AbstractTable;

/**
 * An ordinary view of another view's guess world, with the bounds of each value, and of each
 * position if that view ends in ORDER BY. Its text is that of the other view.
 */
public final class RangesView extends AbstractTable implements ViewDefinition {
  private final Supplier<ViewDefinition> shown;

  /** The other view is not looked up until a query needs it. */
  public RangesView(Supplier<ViewDefinition> shown) {
    this.shown = shown;
  }

  @Override
  public String sql() {
    return shown.get().sql();
  }

  @Override
  public List<String> path() {
    return shown.get().path();
  }

  @Override
  public Schema.TableType getJdbcTableType() {
    return Schema.TableType.VIEW;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    throw new IllegalStateException("A view must be expanded before its columns are read");
  }
}
