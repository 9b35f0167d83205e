package org.audb.benchmarks.internal.peer;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.runtime.Hook;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Stock Calcite on rows in memory, at its best: ROW_NUMBER in place of its very slow ORDER BY, and
 * its limit-sort rule for top-k.
 */
public final class StockCalcite {
  private StockCalcite() {}

  /** Copies the guess world from DuckDB. */
  public static Peer on(Peer duckDb) throws SQLException {
    List<@Nullable Object[]> rows = new ArrayList<>();
    try (Statement statement = duckDb.connection().createStatement();
        ResultSet row = statement.executeQuery("SELECT id, g, k, v FROM t")) {
      while (row.next()) {
        rows.add(new Object[] {row.getInt(1), row.getInt(2), row.getInt(3), row.getInt(4)});
      }
    }
    return on(rows);
  }

  /** Runs one top-k on four rows, for timing a cold start. */
  public static void main(String[] arguments) throws SQLException {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (int id = 0; id < 4; id++) {
      rows.add(new Object[] {id, id, -id, id});
    }
    try (Peer peer = on(rows)) {
      System.out.println(peer.readAll(Job.TOP_10.sql()));
    }
  }

  @SuppressWarnings("deprecation") // The peer outlives this call, so a thread's hook will not do.
  private static Peer on(List<@Nullable Object[]> rows) throws SQLException {
    Consumer<RelOptPlanner> limitSort =
        planner -> planner.addRule(EnumerableRules.ENUMERABLE_LIMIT_SORT_RULE);
    Hook.PLANNER.add(limitSort);
    Connection connection = DriverManager.getConnection("jdbc:calcite:lex=JAVA");
    connection.unwrap(CalciteConnection.class).getRootSchema().add("t", new Rows(rows));
    return new Peer(
        connection,
        job -> job.equals(Job.SORT) ? "SELECT id, k, " + job.measure() + " FROM t" : job.sql());
  }

  private static final class Rows extends AbstractTable implements ScannableTable {
    private final List<@Nullable Object[]> rows;

    Rows(List<@Nullable Object[]> rows) {
      this.rows = rows;
    }

    @Override
    public RelDataType getRowType(RelDataTypeFactory factory) {
      RelDataTypeFactory.Builder type = factory.builder();
      List.of("id", "g", "k", "v").forEach(name -> type.add(name, SqlTypeName.INTEGER));
      return type.build();
    }

    @Override
    public Enumerable<@Nullable Object[]> scan(DataContext root) {
      return Linq4j.asEnumerable(rows);
    }
  }
}
