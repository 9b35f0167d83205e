package org.audb.planner.internal.view;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.interpreter.Bindables;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.prepare.RelOptTableImpl;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.TranslatableTable;
import org.audb.calcite.AuRules;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.dialect.internal.catalog.EncodedTable;
import org.audb.dialect.internal.catalog.ViewDefinition;
import org.audb.dialect.internal.compat.ScanNames;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;
import org.audb.planner.internal.engine.PreparedQuery;

/** A view, written in the dialect. This engine expands it; stock Calcite scans its answer. */
public final class QueryView extends EncodedTable implements ViewDefinition, TranslatableTable {
  private final String sql;
  private final Supplier<Engine> engine;
  private final List<String> path;

  /** A view whose tables are in the named child of a schema, which need not exist yet. */
  public QueryView(String sql, SchemaPlus parent, String schemaName) {
    this(sql, CalciteSchema.from(parent).root(), CalciteSchema.from(parent).path(schemaName));
  }

  /** A view whose tables are looked up under a path, and then in the root. */
  public QueryView(String sql, CalciteSchema root, List<String> path) {
    this.sql = sql;
    this.engine =
        Suppliers.memoize(
            () -> new Engine(root.plus(), path, AuRules.RULES, EngineOptions.DEFAULT));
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
  public Heading heading() {
    return prepare().heading();
  }

  @Override
  public NamedRelation load() {
    return prepare().execute(List.of(), Budget.unlimited());
  }

  @Override
  public Schema.TableType getJdbcTableType() {
    return Schema.TableType.VIEW;
  }

  /**
   * Generated code would look the table up by name, and the result of a macro has none of its own.
   */
  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    ImmutableList<String> names = ScanNames.distinct(table.getQualifiedName(), sql);
    return Bindables.BindableTableScan.create(
        context.getCluster(),
        RelOptTableImpl.create(table.getRelOptSchema(), table.getRowType(), this, names));
  }

  private PreparedQuery prepare() {
    PreparedQuery query = engine.get().prepare(sql);
    if (!query.parameterTypes().isEmpty()) {
      throw new AuException(
          Category.INVALID_QUERY,
          "A ? cannot be bound inside a view or the text given to query(); write the value there,"
              + " or use the ? in the outer query");
    }
    return query;
  }
}
