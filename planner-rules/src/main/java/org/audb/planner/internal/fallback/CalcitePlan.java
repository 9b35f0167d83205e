package org.audb.planner.internal.fallback;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableCalc;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableInterpretable;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.runtime.Bindable;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.tools.Programs;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.runtime.Budget;
import org.audb.dialect.internal.type.CalciteRows;
import org.jspecify.annotations.Nullable;

/** Logical operators, planned and compiled by Calcite. */
public final class CalcitePlan {
  private final RelDataType rowType;
  private final Map<String, Object> constants = new HashMap<>();
  private final Bindable<?> code;
  private final String description;

  CalcitePlan(RelNode logical) {
    rowType = logical.getRowType();
    RelOptCluster cluster = logical.getCluster();
    Supplier<RelMetadataQuery> ours = cluster.getMetadataQuerySupplier();
    cluster.setMetadataQuerySupplier(RelMetadataQuery::instance);
    cluster.invalidateMetadataQuery();
    try {
      EnumerableRel physical = plan(logical);
      // An adapter may give rows as objects of its own; a projection makes arrays of them.
      EnumerableRel arrays =
          EnumerableCalc.create(physical, RexProgram.createIdentity(physical.getRowType()));
      code =
          EnumerableInterpretable.toBindable(constants, null, arrays, EnumerableRel.Prefer.ARRAY);
      description = RelOptUtil.toString(physical).strip().replaceAll("\\R\\s*", " <- ");
    } finally {
      cluster.setMetadataQuerySupplier(ours);
      cluster.invalidateMetadataQuery();
    }
  }

  /** The operators, on one line. */
  String description() {
    return description;
  }

  /** Runs the plan, with more values in the data context. */
  AuRelation run(DataContext context, Map<String, Object> inputs, Budget budget) {
    Map<String, Object> values = new HashMap<>(constants);
    values.putAll(inputs);
    try (Enumerator<?> rows = code.bind(new Extended(context, values)).enumerator()) {
      return CalciteRows.collect(rowType, rows, budget);
    }
  }

  /** The best enumerable operators that the planner of the plan's cluster finds. */
  public static EnumerableRel plan(RelNode logical) {
    RelOptPlanner planner = logical.getCluster().getPlanner();
    RelOptUtil.registerDefaultRules(planner, false, false);
    planner.setRoot(
        planner.changeTraits(
            logical, logical.getTraitSet().replace(EnumerableConvention.INSTANCE).simplify()));
    RelNode best = planner.findBestExp();
    return (EnumerableRel)
        Programs.calc(DefaultRelMetadataProvider.INSTANCE)
            .run(planner, best, best.getTraitSet(), List.of(), List.of());
  }

  private record Extended(DataContext base, Map<String, Object> values) implements DataContext {
    @Override
    public @Nullable SchemaPlus getRootSchema() {
      return base.getRootSchema();
    }

    @Override
    public JavaTypeFactory getTypeFactory() {
      return base.getTypeFactory();
    }

    @Override
    public QueryProvider getQueryProvider() {
      return base.getQueryProvider();
    }

    @Override
    public @Nullable Object get(String name) {
      return values.containsKey(name) ? values.get(name) : base.get(name);
    }
  }
}
