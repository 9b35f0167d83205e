package org.audb.database.internal.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.database.internal.rewrite.operator.SqlRelation;
import org.audb.database.internal.rewrite.sql.PlainStatement;
import org.audb.database.internal.rewrite.sql.StatementBuilder;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.database.internal.source.DatabaseTable;
import org.audb.database.internal.source.SourceDatabase;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.dialect.internal.catalog.Storage;
import org.audb.dialect.internal.catalog.Stored;
import org.audb.dialect.internal.catalog.StoredTable;
import org.audb.planner.internal.engine.DeepStack;
import org.audb.planner.internal.engine.PreparedQuery;
import org.jspecify.annotations.Nullable;

/** Prints or runs a query as one statement of plain SQL. Parameters become constants in it. */
public final class Rewrite {
  private final PreparedQuery query;
  private final ConstantEvaluator constants;
  private final Budget budget;

  public Rewrite(PreparedQuery query, List<@Nullable Object> parameters, Budget budget) {
    this.query = query;
    this.constants = new ConstantEvaluator(query.environment(parameters, budget));
    this.budget = budget;
  }

  /** The statement that reads the tables under their stored names and returns the bounds form. */
  public String print(Target target) {
    if (query.isExplain()) {
      throw Target.refuse("EXPLAIN");
    }
    StatementBuilder script = new StatementBuilder(target);
    return statement(script, scan -> scanStored(script, scan), false).sql();
  }

  /** Has the database of the query's tables compute the answer, or else does so here. */
  public NamedRelation execute() {
    if (query.isExplain()) {
      return query.execute(List.of(), budget);
    }
    Heading heading = query.heading();
    SourceDatabase database = database();
    if (database == null) {
      LocalRun local = new LocalRun(budget);
      PlainStatement statement = statement(local.script(), scan -> local.scan(load(scan)), true);
      return ResultReader.read(heading, local.run(statement));
    }
    String sql = print(database.requireTarget());
    return ResultReader.read(heading, database.query(sql, ResultReader.types(heading), budget));
  }

  private PlainStatement statement(
      StatementBuilder script, Function<TableScan, SqlRelation> tables, boolean keepOrder) {
    return DeepStack.call(
        budget,
        () -> {
          SqlRelation answer =
              new PlanRewriter(script, constants, tables).rewrite(query.logicalPlan().rel);
          return ResultSelect.statement(answer, query.heading(), keepOrder);
        });
  }

  /** The one database that holds all tables of the query, or null if none holds any. */
  private @Nullable SourceDatabase database() {
    List<TableScan> scans = new ArrayList<>();
    collectScans(query.logicalPlan().rel, scans);
    Set<@Nullable SourceDatabase> homes = new HashSet<>();
    for (TableScan scan : scans) {
      DatabaseTable table = scan.getTable().unwrap(DatabaseTable.class);
      homes.add(table == null ? null : table.database());
    }
    if (homes.size() > 1) {
      throw Target.refuse("A query whose tables are not all in one database");
    }
    return homes.isEmpty() ? null : homes.iterator().next();
  }

  private static void collectScans(RelNode rel, List<TableScan> scans) {
    if (rel instanceof TableScan scan) {
      scans.add(scan);
    }
    rel.getInputs().forEach(input -> collectScans(input, scans));
  }

  private NamedRelation load(TableScan scan) {
    NamedRelation table = unwrap(scan, RelationTable.class).load(budget);
    requireUnchanged(scan, table.heading());
    return table;
  }

  private static SqlRelation scanStored(StatementBuilder script, TableScan scan) {
    Storage storage = unwrap(scan, Stored.class).storage();
    List<String> path = storage.path().isEmpty() ? List.of(name(scan)) : storage.path();
    Heading heading = unwrap(scan, RelationTable.class).heading();
    requireUnchanged(scan, heading);
    return StoredScan.scan(script, path, storage, heading);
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
