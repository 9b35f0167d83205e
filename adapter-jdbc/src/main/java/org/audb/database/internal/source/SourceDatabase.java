package org.audb.database.internal.source;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.apache.calcite.DataContexts;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;
import org.apache.commons.dbcp2.BasicDataSource;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.describe.DatabaseKind;
import org.audb.database.internal.describe.TableName;
import org.audb.database.internal.describe.TableProbe;
import org.audb.database.internal.pushdown.ComparedColumns;
import org.audb.database.internal.pushdown.PlanDemands;
import org.audb.database.internal.pushdown.TableDemand;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.database.internal.table.StoredCells;
import org.audb.database.internal.table.TableShape;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.dialect.internal.catalog.TableStore;
import org.audb.planner.internal.engine.DeepStack;
import org.audb.planner.internal.exec.Execution;
import org.jspecify.annotations.Nullable;

/** A database. Each call borrows a connection, so any number of threads may share it. */
public record SourceDatabase(DataSource connections) implements TableStore {
  /** A model makes a new one of these for each table that is looked up, so this is kept apart. */
  private static final LoadingCache<DataSource, Map<TableName, TableProbe.SurveyedTypes>> SURVEYS =
      CacheBuilder.newBuilder().weakKeys().build(CacheLoader.from(() -> new ConcurrentHashMap<>()));

  /** Something to do with a connection. */
  interface Work<C, T> {
    T apply(C connection) throws SQLException;
  }

  /** Connects to a JDBC URL, with connections that are kept until {@link #close}. */
  public static SourceDatabase open(String url, Properties properties) {
    BasicDataSource pool = new BasicDataSource();
    pool.setDriver(driverFor(url));
    pool.setUrl(url);
    pool.setMaxTotal(-1);
    pool.setRegisterConnectionMBean(false);
    properties
        .stringPropertyNames()
        .forEach(name -> pool.addConnectionProperty(name, properties.getProperty(name)));
    SourceDatabase database = new SourceDatabase(pool);
    database.with(Connection::getMetaData);
    return database;
  }

  /** A driver may log a URL that it cannot parse, so none is asked about one with a password. */
  private static Driver driverFor(String url) {
    String address = url.replaceFirst("(?s)\\?.*", "");
    if (address.matches("(?s)jdbc:postgresql://[^/]*@.*")) {
      throw new AuException(
          Category.IO,
          "PostgreSQL's JDBC URL takes no login before the host; give the options user and"
              + " password instead");
    }
    try {
      return DriverManager.getDriver(address);
    } catch (SQLException e) {
      String kind = url.replaceFirst("(?s)^(\\w*:\\w*).*", "$1");
      throw new AuException(
          Category.IO,
          "No JDBC driver takes this "
              + kind
              + ": URL. Check it, or put the driver's jar on the"
              + " class path; the audb command reads AUDB_CLASSPATH.",
          e);
    }
  }

  /** Ends the connections of a database that {@link #open} made. */
  public void close() throws SQLException {
    connections.unwrap(BasicDataSource.class).close();
  }

  /** The database's kind of SQL. */
  public Target target() {
    return with(SourceDatabase::targetOf);
  }

  /** The columns of a query's result, which it has cast to these types. */
  public List<Column> query(String sql, List<ValueType> types, Budget budget) {
    List<CellGetter> getters = types.stream().map(CellGetter::of).toList();
    return inSnapshot(budget, false, snapshot -> snapshot.query(sql, List.of(), types, getters));
  }

  @Override
  public @Nullable List<AuRelation> read(
      List<RelationTable> tables, RelNode plan, Environment environment) {
    Budget budget = environment.budget();
    ConstantEvaluator constants = ConstantEvaluator.of(environment);
    Function<TableScan, @Nullable TableShape> shapes =
        scan -> {
          DatabaseTable table = scan.getTable().unwrap(DatabaseTable.class);
          return table != null && table.store().equals(this) ? table.definition(budget) : null;
        };
    List<TableShape> wanted =
        tables.stream().map(table -> ((DatabaseTable) table).definition(budget)).toList();
    try {
      return DeepStack.call(
          budget,
          () -> {
            ComparedColumns.check(plan, shapes, constants);
            Map<TableScan, TableDemand> demands = PlanDemands.of(plan);
            return read(
                wanted.stream().map(table -> TableRead.of(table, demands, shapes)).toList(),
                constants);
          });
    } catch (AuException e) {
      if (forgetsTypesAfter(e)) {
        return null;
      }
      throw e;
    }
  }

  /**
   * Whether a fault says that a column has outgrown its type. After that, and after a column is
   * refused for its values, types are found anew.
   */
  public boolean forgetsTypesAfter(AuException fault) {
    if (fault.category() == Category.BAD_DATA) {
      SURVEYS.invalidate(connections);
    }
    return String.valueOf(fault.getMessage()).contains(StoredCells.OUTGROWN);
  }

  AuRelation readWhole(TableShape table, Budget budget) {
    Environment none = new Execution(budget, List.of(), DataContexts.EMPTY, Map.of());
    return read(List.of(TableRead.of(table, Map.of(), scan -> null)), ConstantEvaluator.of(none))
        .get(0);
  }

  TableShape describe(TableName table, boolean ranges, Budget budget) {
    return with(
        connection -> {
          TableProbe probe =
              new TableProbe(
                  connection,
                  targetOf(connection),
                  table,
                  SURVEYS.getUnchecked(connections),
                  budget);
          return DatabaseKind.of(connection.getMetaData()).describe(probe, ranges);
        });
  }

  static Target targetOf(Connection connection) throws SQLException {
    DatabaseMetaData about = connection.getMetaData();
    return Target.of(about.getDatabaseProductName(), about.getIdentifierQuoteString().strip());
  }

  /** The transaction ends before any rows are sorted or folded. */
  private List<AuRelation> read(List<TableRead> reads, ConstantEvaluator constants) {
    Budget budget = constants.environment().budget();
    List<List<Column>> fetched =
        inSnapshot(
            budget,
            reads.size() > 1,
            snapshot -> {
              List<List<Column>> results = new ArrayList<>();
              for (TableRead read : reads) {
                results.add(read.fetch(snapshot, constants));
              }
              return results;
            });
    return IntStream.range(0, reads.size())
        .mapToObj(index -> reads.get(index).fold(fetched.get(index), budget))
        .toList();
  }

  private <T> T inSnapshot(Budget budget, boolean severalStatements, Work<Snapshot, T> work) {
    return with(
        connection -> {
          try (Snapshot snapshot = new Snapshot(connection, budget)) {
            snapshot.begin(severalStatements);
            return work.apply(snapshot);
          }
        });
  }

  <T> T with(Work<Connection, T> work) {
    try (Connection connection = connections.getConnection()) {
      return work.apply(connection);
    } catch (SQLException e) {
      throw DatabaseFaults.translate(e);
    }
  }

  /** A data source may show its password. */
  @Override
  public String toString() {
    return "a database";
  }
}
