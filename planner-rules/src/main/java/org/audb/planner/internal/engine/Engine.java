package org.audb.planner.internal.engine;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.List;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.schema.SchemaPlus;
import org.audb.core.internal.runtime.Budget;

/** Prepares queries against a schema. It is cheap to make, and safe across threads. */
public final class Engine {
  /** The cache is sized by the length of the SQL, with this much added for any plan. */
  private static final int PLAN_WEIGHT = 2_000;

  private static final int CACHE_WEIGHT = 100 * PLAN_WEIGHT;

  private final CalciteSchema root;
  private final List<String> path;
  private final List<RelOptRule> rules;
  private final EngineOptions options;
  private final Cache<String, PreparedQuery> plans =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(CACHE_WEIGHT)
          .<String, PreparedQuery>weigher((sql, query) -> PLAN_WEIGHT + sql.length())
          .softValues()
          .build();

  /**
   * Names are looked up in the schema at the default path, and then in the root.
   *
   * @param rules those that make the uncertain operators
   */
  public Engine(
      SchemaPlus root, List<String> defaultPath, List<RelOptRule> rules, EngineOptions options) {
    this.rules = rules;
    this.root = CalciteSchema.from(root).root();
    this.path = List.copyOf(defaultPath);
    this.options = options;
  }

  /**
   * Plans a query or an EXPLAIN. A recent plan is reused if its tables have kept their columns.
   * Every fault in the SQL or the tables is an {@code AuException}.
   */
  public PreparedQuery prepare(String sql) {
    return prepare(sql, Budget.unlimited());
  }

  /** The same, giving up when the budget is cancelled or runs out of time. */
  public PreparedQuery prepare(String sql, Budget budget) {
    PreparedQuery known = plans.getIfPresent(sql);
    if (known != null && known.dependencies().areUnchanged(budget)) {
      return known;
    }
    PreparedQuery query = DeepStack.call(budget, () -> new QueryPlanner(this, budget).plan(sql));
    if (query.dependencies().allowReuse()) {
      plans.put(sql, query);
    }
    return query;
  }

  CalciteSchema root() {
    return root;
  }

  List<String> path() {
    return path;
  }

  List<RelOptRule> rules() {
    return rules;
  }

  EngineOptions options() {
    return options;
  }
}
