package org.audb.dialect.internal.catalog;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.impl.AbstractTable;
import org.audb.core.internal.relation.Heading;
import org.audb.dialect.internal.type.RowTypes;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RelationTable} in a plan, showing its logical columns as they were at planning time. It
 * unwraps to that table.
 */
public final class StoredTable extends AbstractTable {
  private final RelationTable source;
  private final Heading heading;
  private final int binding;

  public StoredTable(RelationTable source, Heading heading, int binding) {
    this.source = source;
    this.heading = heading;
    this.binding = binding;
  }

  public Heading heading() {
    return heading;
  }

  /** The number under which an execution holds the rows. It is negative, unlike an operator's. */
  public int binding() {
    return binding;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    return RowTypes.logical(factory, heading);
  }

  @Override
  public <C> @Nullable C unwrap(Class<C> wanted) {
    return wanted.isInstance(source) ? wanted.cast(source) : super.unwrap(wanted);
  }
}
