package org.audb.database.internal.rewrite;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultReader;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.database.internal.pushdown.ComparedColumns;
import org.audb.database.internal.pushdown.PlanDemands;
import org.audb.database.internal.pushdown.TableDemand;
import org.audb.database.internal.rewrite.sql.PlainStatement;
import org.audb.database.internal.rewrite.sql.StatementBuilder;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.database.internal.source.DatabaseTable;
import org.audb.database.internal.source.SourceDatabase;
import org.audb.database.internal.table.StoredCells;
import org.audb.database.internal.table.TableShape;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.dialect.internal.catalog.Storage;
import org.audb.dialect.internal.catalog.Stored;
import org.audb.dialect.internal.catalog.StoredTable;
import org.audb.planner.internal.engine.DeepStack;
import org.audb.planner.internal.engine.PreparedQuery;
import org.audb.planner.internal.subquery.Subqueries;
import org.jspecify.annotations.Nullable;

/** Prints or runs a query as one statement of plain SQL. Parameters become constants in it. */
public final class Rewrite {
  private final PreparedQuery query;
  private final List<@Nullable Object> parameters;
  private final ConstantEvaluator constants;
  private final Budget budget;

  public Rewrite(PreparedQuery query, List<@Nullable Object> parameters, Budget budget) {
    this.query = query;
    this.parameters = parameters;
    this.constants = ConstantEvaluator.of(query.environment(parameters, budget));
    this.budget = budget;
  }

  /** The statement that reads the tables under their stored names and returns the bounds form. */
  public String print(Target target) {
    if (query.isExplain()) {
      throw Target.refuse("EXPLAIN");
    }
    List<String> names = ResultSelect.names(query.heading());
    names.forEach(target::requireWholeName);
    return DeepStack.call(budget, () -> onStoredTables(target, constants.withoutClock(), names));
  }

  /** Has the database of the query's tables compute the answer, or else does so here. */
  public NamedRelation execute() {
    if (query.isExplain()) {
      return query.execute(List.of(), budget);
    }
    SourceDatabase database = database();
    if (database == null) {
      return executeHere();
    }
    try {
      return executeIn(database);
    } catch (AuException e) {
      if (!database.forgetsTypesAfter(e)) {
        throw e;
      }
      return new Rewrite(query.replanned(budget), parameters, budget).executeIn(database);
    }
  }

  private NamedRelation executeHere() {
    LocalRun local = new LocalRun(budget);
    PlanRewriter rewriter =
        new PlanRewriter(local.script(), constants, scan -> local.scan(load(scan)), scan -> null);
    PlainStatement statement =
        DeepStack.call(
            budget,
            () ->
                ResultSelect.statement(
                    rewriter.rewrite(withoutSubqueries()), query.heading(), places(), true));
    return ResultReader.read(query.heading(), local.run(statement));
  }

  private NamedRelation executeIn(SourceDatabase database) {
    Target target = database.target().requireRewrite();
    String sql = DeepStack.call(budget, () -> onStoredTables(target, constants, places()));
    Heading heading = query.heading();
    return ResultReader.read(heading, database.query(sql, ResultReader.types(heading), budget));
  }

  /** The result is read by place, and the query's own names may be too long for the database. */
  private List<String> places() {
    int width = ResultSelect.names(query.heading()).size();
    return IntStream.range(0, width).mapToObj(index -> "c" + index).toList();
  }

  private String onStoredTables(Target target, ConstantEvaluator values, List<String> names) {
    Map<TableScan, TableDemand> demands = PlanDemands.of(plan());
    Map<TableScan, StoredScan> scans = new HashMap<>();
    StatementBuilder script = new StatementBuilder(target);
    demands.forEach(
        (scan, demand) -> {
          StoredCells cells = new StoredCells(shape(scan, target), target, values.zone());
          Heading heading = unwrap(scan, StoredTable.class).heading();
          boolean sampled = scan.getTable().unwrap(DatabaseTable.class) == null;
          scans.put(
              scan,
              new StoredScan(
                  script,
                  cells,
                  heading,
                  sampled ? withRequired(demand, heading) : demand,
                  values));
        });
    Function<TableScan, StoredScan> stored = scan -> Objects.requireNonNull(scans.get(scan));
    ComparedColumns.check(plan(), scan -> stored.apply(scan).cells().table(), constants);
    PlanRewriter rewriter =
        new PlanRewriter(script, values, scan -> stored.apply(scan).all(), stored);
    return ResultSelect.statement(
            rewriter.rewrite(withoutSubqueries()), query.heading(), names, false)
        .sql();
  }

  /** The plan may rely on a column that it does not read to have no NULL, as for COUNT of it. */
  private static TableDemand withRequired(TableDemand demand, Heading heading) {
    ImmutableBitSet.Builder columns = demand.columns().rebuild();
    IntStream.range(0, heading.fields().size())
        .filter(index -> !heading.fields().get(index).nullable())
        .forEach(columns::set);
    return new TableDemand(columns.build(), demand.conditions(), demand.ordered());
  }

  /**
   * The plan is shared, and its cluster is not made for several threads. The scans stay the same.
   */
  private RelNode withoutSubqueries() {
    synchronized (plan().getCluster()) {
      return Subqueries.remove(plan());
    }
  }

  private RelNode plan() {
    return query.logicalPlan().rel;
  }

  /** The one database that holds all tables of the query, or null if none holds any. */
  private @Nullable SourceDatabase database() {
    Set<@Nullable SourceDatabase> homes = new HashSet<>();
    for (TableScan scan : DeepStack.call(budget, () -> PlanDemands.of(plan())).keySet()) {
      DatabaseTable table = scan.getTable().unwrap(DatabaseTable.class);
      homes.add(table == null ? null : table.store());
    }
    if (homes.size() > 1) {
      throw Target.refuse("A query whose tables are not all in one database");
    }
    return homes.isEmpty() ? null : homes.iterator().next();
  }

  private NamedRelation load(TableScan scan) {
    NamedRelation table = unwrap(scan, RelationTable.class).load(budget);
    requireUnchanged(scan, table.heading());
    return table;
  }

  private TableShape shape(TableScan scan, Target target) {
    DatabaseTable table = scan.getTable().unwrap(DatabaseTable.class);
    if (table != null) {
      TableShape shape = table.definition(budget);
      return table.store().target().getClass().isInstance(target) ? shape : shape.elsewhere();
    }
    Storage storage = unwrap(scan, Stored.class).storage();
    requireUnchanged(scan, unwrap(scan, RelationTable.class).heading());
    return TableShape.copyOf(name(scan), storage);
  }

  private static void requireUnchanged(TableScan scan, Heading heading) {
    if (!unwrap(scan, StoredTable.class).heading().equals(heading)) {
      throw new AuException(
          Category.IO,
          "The columns of " + name(scan) + " changed while the query was planned; run it again");
    }
  }

  private static <T> T unwrap(TableScan scan, Class<T> kind) {
    T table = scan.getTable().unwrap(kind);
    if (table == null) {
      throw Target.refuse(
          "The table " + name(scan) + ", which is neither a file nor in a database,");
    }
    return table;
  }

  private static String name(TableScan scan) {
    List<String> path = scan.getTable().getQualifiedName();
    return path.get(path.size() - 1);
  }
}
