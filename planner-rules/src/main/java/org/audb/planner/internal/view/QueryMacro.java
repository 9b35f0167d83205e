package org.audb.planner.internal.view;

import java.util.List;
import java.util.function.Function;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.ReflectiveFunctionBase;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.catalog.ViewDefinition;
import org.audb.dialect.internal.catalog.ViewMacro;
import org.jspecify.annotations.Nullable;

/** {@code TABLE(au.query('...'))}: runs the dialect under Calcite's own driver. */
public final class QueryMacro implements ViewMacro {
  /** The name under which a schema offers the macro. */
  public static final String NAME = "query";

  private final Function<String, QueryView> views;
  private final Function<? super QueryView, TranslatableTable> tables;

  /** A macro whose queries read the named child of a schema, which need not exist yet. */
  public QueryMacro(SchemaPlus parent, String schemaName) {
    this(sql -> new QueryView(sql, parent, schemaName), view -> view);
  }

  private QueryMacro(
      Function<String, QueryView> views, Function<? super QueryView, TranslatableTable> tables) {
    this.views = views;
    this.tables = tables;
  }

  @Override
  public QueryMacro expandedBy(Function<ViewDefinition, TranslatableTable> expansion) {
    return new QueryMacro(views, expansion);
  }

  @Override
  public List<FunctionParameter> getParameters() {
    return ReflectiveFunctionBase.builder().add(String.class, "sql").build();
  }

  @Override
  public TranslatableTable apply(List<? extends @Nullable Object> arguments) {
    if (!(arguments.get(0) instanceof String sql)) {
      throw new AuException(Category.INVALID_QUERY, "query() takes the SQL as a string literal");
    }
    return tables.apply(views.apply(sql));
  }
}
