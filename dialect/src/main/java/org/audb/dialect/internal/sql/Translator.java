package org.audb.dialect.internal.sql;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.dialect.internal.catalog.Dependencies;
import org.audb.dialect.internal.catalog.LogicalSchema;
import org.audb.dialect.internal.catalog.RangesView;
import org.audb.dialect.internal.catalog.ViewDefinition;
import org.audb.dialect.internal.logical.Collapse.Mode;
import org.audb.dialect.internal.parse.SqlLimits;
import org.audb.dialect.internal.type.DialectTypeFactory;
import org.jspecify.annotations.Nullable;

/** Translates one statement, and the views it uses, to logical operators. */
public final class Translator implements RelOptTable.ViewExpander, LogicalSchema.Views {
  private static final CalciteConnectionConfig CONFIG =
      CalciteConnectionConfig.DEFAULT.set(CalciteConnectionProperty.CASE_SENSITIVE, "false");

  private final Budget budget;
  private final CalciteSchema root;
  private final RelOptCluster cluster;
  private final Map<List<?>, Statement> views = new HashMap<>();
  private final Map<List<?>, String> openViews = new LinkedHashMap<>();
  private int selects;
  private int depth;
  private long steps;
  private int bindings;

  /** Every name that is looked up is noted among the dependencies. */
  public Translator(CalciteSchema schema, Dependencies dependencies, Budget budget) {
    this(schema, dependencies, budget, new DialectTypeFactory());
  }

  /** The same, with a given factory for its types. */
  public Translator(
      CalciteSchema schema, Dependencies dependencies, Budget budget, DialectTypeFactory types) {
    this.budget = budget;
    root = LogicalSchema.mirror(schema, dependencies, this);
    cluster = newCluster(types);
  }

  /** A cluster with the dialect's types, in which Calcite assumes nothing of a relation. */
  public static RelOptCluster newCluster() {
    return newCluster(new DialectTypeFactory());
  }

  private static RelOptCluster newCluster(DialectTypeFactory types) {
    // This planner has no rules unless a part of the plan falls back to Calcite.
    VolcanoPlanner planner = new VolcanoPlanner(Contexts.of(CONFIG));
    planner.addRelTraitDef(ConventionTraitDef.INSTANCE);
    RelOptCluster made = RelOptCluster.create(planner, new RexBuilder(types));
    made.setMetadataQuerySupplier(NoMetadata::new);
    return made;
  }

  /** Names are looked up under the path, and then in the root. */
  public LogicalQuery translate(String sql, List<String> path) {
    return statement(sql, path).convert();
  }

  /** Calcite calls this for a view that an adapter has made with its classes. */
  @Override
  public RelRoot expandView(
      RelDataType rowType, String sql, List<String> path, @Nullable List<String> viewPath) {
    String name = viewPath == null ? "view" : String.join(".", viewPath);
    return RelRoot.of(definition(name, sql, path).convert().plan(), SqlKind.SELECT);
  }

  @Override
  public Table logical(String name, ViewDefinition view) {
    return new ExpandedView(
        () -> {
          LogicalQuery query = definition(name, view.sql(), view.path()).convert();
          return view instanceof RangesView ? GuessWithBounds.of(query) : query;
        });
  }

  @Override
  public TranslatableTable encoded(ViewDefinition view) {
    return new ExpandedView(
        () -> definition("query()", view.sql(), view.path()).convert().collapse(Mode.BOUNDS));
  }

  /**
   * A rough measure of how deep the plan and its expressions are, and so of the stack to run it.
   */
  public int depth() {
    return depth + selects;
  }

  void poll() {
    budget.poll(steps++);
  }

  RelOptCluster cluster() {
    return cluster;
  }

  /** A number for an execution to hold rows under, far from those of tables and operators. */
  int newBinding() {
    return Integer.MIN_VALUE + bindings++;
  }

  void countSelect() {
    budget.poll();
    SqlLimits.check(
        ++selects,
        SqlLimits.MAX_SELECTS,
        "With its views and WITH items written out, the query has more than %s SELECTs");
  }

  private Statement statement(String sql, List<String> path) {
    CalciteCatalogReader catalog = new DialectCatalog(root, path, cluster.getTypeFactory(), CONFIG);
    Statement statement = new Statement(sql, new DialectValidator(this, catalog));
    depth += statement.depth();
    return statement;
  }

  private Statement definition(String name, String sql, List<String> path) {
    List<?> key = List.of(name, sql, path);
    Statement known = views.get(key);
    if (known != null) {
      return known;
    }
    if (openViews.putIfAbsent(key, name) != null) {
      throw new AuException(
          Category.INVALID_QUERY,
          "The view '"
              + name
              + "' depends on itself: "
              + String.join(" -> ", openViews.values())
              + " -> "
              + name);
    }
    try {
      SqlLimits.check(openViews.size(), SqlLimits.MAX_VIEW_DEPTH, "Views nest more than %s deep");
      Statement statement = statement(sql, path);
      if (!statement.isPlainQuery()) {
        throw new AuException(Category.INVALID_QUERY, "It must be a query, without any ?");
      }
      views.put(key, statement);
      return statement;
    } catch (AuException e) {
      // Only the innermost view is named.
      String message = String.valueOf(e.getMessage());
      throw message.startsWith("The view '")
          ? e
          : new AuException(e.category(), "The view '" + name + "' cannot be used. " + message, e);
    } finally {
      openViews.remove(key);
    }
  }
}
