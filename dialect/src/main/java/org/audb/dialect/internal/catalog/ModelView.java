package org.audb.dialect.internal.catalog;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.impl.AbstractTable;

/** A view of a model file. It has columns only once a query has read its text in the dialect. */
final class ModelView extends AbstractTable implements ViewDefinition {
  private final String sql;
  private final List<String> path;

  ModelView(String sql, List<String> path) {
    this.sql = sql;
    this.path = List.copyOf(path);
  }

  @Override
  public String sql() {
    return sql;
  }

  @Override
  public List<String> path() {
    return path;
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
