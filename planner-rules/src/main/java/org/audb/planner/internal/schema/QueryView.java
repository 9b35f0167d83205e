package org.audb.planner.internal.schema;

import java.util.List;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.TranslatableTable;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;
import org.audb.planner.internal.engine.PreparedQuery;

/** A view, written in the dialect. This engine expands it; stock Calcite scans its answer. */
public final class QueryView extends EncodedTable implements TranslatableTable {
  private final String sql;
  private final CalciteSchema root;
  private final List<String> path;

  /** A view whose tables are in the named child of a schema, which need not exist yet. */
  public QueryView(String sql, SchemaPlus parent, String schemaName) {
    this(sql, CalciteSchema.from(parent).root(), CalciteSchema.from(parent).path(schemaName));
  }

  /** A view whose tables are looked up under a path, and then in the root. */
  public QueryView(String sql, CalciteSchema root, List<String> path) {
    this.sql = sql;
    this.root = root;
    this.path = List.copyOf(path);
  }

  public String sql() {
    return sql;
  }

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

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    return LogicalTableScan.create(context.getCluster(), table, List.of());
  }

  private PreparedQuery prepare() {
    PreparedQuery query = new Engine(root.plus(), path, EngineOptions.DEFAULT).prepare(sql);
    if (!query.parameterTypes().isEmpty()) {
      throw new AuException(
          Category.INVALID_QUERY,
          "A ? cannot be bound inside a view or the text given to query(); write the value there,"
              + " or use the ? in the outer query");
    }
    return query;
  }
}
