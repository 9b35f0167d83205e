package org.audb.planner.internal.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.ReflectiveSchema;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.FilterableTable;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.schema.impl.ScalarFunctionImpl;
import org.apache.calcite.schema.impl.ViewTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.planner.internal.engine.TestDatabase;
import org.junit.jupiter.api.Test;

/** Calcite's tables under this engine, and this engine's tables under Calcite's driver. */
public class OtherAdaptersTest {
  private final TestDatabase database = new TestDatabase();

  /** A row for Calcite's adapter of Java objects. */
  public static class Tree {
    public final int id;
    public final String kind;

    Tree(int id, String kind) {
      this.id = id;
      this.kind = kind;
    }
  }

  /** A schema for that adapter. */
  public static class Park {
    public final Tree[] trees = {new Tree(1, "松"), new Tree(2, null), new Tree(2, "elm")};
  }

  public static int twice(int value) {
    return 2 * value;
  }

  @Test
  void joinsAnAuTableWithAnotherAdaptersTable() {
    database.root.add("park", new ReflectiveSchema(new Park()));
    assertThat(
            database.text(
                "SELECT v, kind FROM r JOIN park.trees t ON t.id = r.id AND kind >= 'elm'"))
        .containsExactly("v kind row", "[1/2/3] 松 certain", "5 elm guessed");
    assertThat(
            database.text(
                "SELECT AVG(a.id) AS x FROM park.trees a, park.trees b WHERE b.id = 1 AND a.kind IS NOT NULL"))
        .containsExactly("x", "1.5");
  }

  @Test
  void passesSimpleConditionsToTheAdapter() {
    List<String> offered = new ArrayList<>();
    class Numbers extends AbstractTable implements FilterableTable {
      @Override
      public RelDataType getRowType(RelDataTypeFactory factory) {
        return factory.builder().add("n", SqlTypeName.INTEGER).build();
      }

      @Override
      public Enumerable<Object[]> scan(DataContext context, List<RexNode> filters) {
        filters.forEach(filter -> offered.add(filter.toString()));
        return Linq4j.asEnumerable(new Object[][] {{1}, {2}, {3}});
      }
    }
    database.schema.add("numbers", new Numbers());
    assertThat(database.text("SELECT n FROM numbers WHERE n > 1 AND 6 / n = 2"))
        .containsExactly("n", "3");
    assertThat(offered).containsExactly(">($0, 1)");
  }

  @Test
  void readsAModelsViewsInTheDialectAndCallsItsFunctions() {
    database.schema.add(
        "sure",
        ViewTable.viewMacro(database.schema, "SELECT id, v FROM CERTAIN(r)", null, null, false));
    database.schema.add("twice", ScalarFunctionImpl.create(OtherAdaptersTest.class, "twice"));
    assertThat(database.text("SELECT TWICE(id) AS x, v FROM SURE"))
        .containsExactly("x v row", "2 [1/2/3] certain", "6 [1/NULL/4]? certain");
  }

  @Test
  void theMacroGivesEncodedColumnsUnderThisEngineToo() {
    database.schema.add(QueryMacro.NAME, new QueryMacro(database.root, "au"));
    database.view("loop", "SELECT * FROM TABLE(au.query('SELECT * FROM loop'))");
    assertThat(
            database.text(
                "SELECT * FROM TABLE(au.query('SELECT MAX(sales) AS m FROM GUESS(sales);'))"))
        .containsExactly("m", "7");
    assertThat(database.text("SELECT sales_lb FROM TABLE(au.query('TABLE sales')) WHERE term = 4"))
        .containsExactly("sales_lb", "4");
    assertThatThrownBy(() -> database.text("TABLE loop")).hasMessageContaining("depends on itself");
  }

  @Test
  void calcitesDriverSeesEncodedColumns() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:calcite:lex=JAVA")) {
      SchemaPlus root = connection.unwrap(CalciteConnection.class).getRootSchema();
      SchemaPlus schema = root.add("au", new AbstractSchema());
      schema.add("t", RelationTable.of(TestDatabase.relation("x", "1/2/3", "*/4/5 (0,1,2)")));
      schema.add("least", new QueryView("SELECT x FROM t ORDER BY x LIMIT 1", root, "au"));
      schema.add(QueryMacro.NAME, new QueryMacro(root, "au"));
      assertThat(read(connection, "SELECT * FROM au.t"))
          .containsExactly(
              "x=2 x_lb=1 x_ub=3 row_lb=1 row_sg=1 row_ub=1",
              "x=4 x_lb=null x_ub=5 row_lb=0 row_sg=1 row_ub=2");
      assertThat(read(connection, "SELECT x, row_pos_ub FROM au.least WHERE row_sg = 1"))
          .containsExactly("x=2 row_pos_ub=3");
      assertThat(
              read(
                  connection, "SELECT n_lb, n_ub FROM TABLE(au.query('SELECT COUNT(*) n FROM t'))"))
          .containsExactly("n_lb=1 n_ub=3");
      assertThat(
              read(
                  connection,
                  "SELECT * FROM TABLE(au.query('SELECT 1 a')), TABLE(au.query('SELECT 2 b'))"
                      + " UNION ALL SELECT * FROM TABLE(au.query('SELECT 3 a')), TABLE(au.query('SELECT 4 b'))"))
          .containsExactly("a=1 b=2", "a=3 b=4");
      assertThatThrownBy(() -> read(connection, "SELECT * FROM TABLE(au.query('TABLE t LIMIT ?'))"))
          .hasMessageContaining("A ? cannot be bound");
    }
  }

  private static List<String> read(Connection connection, String sql) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (ResultSet result = connection.createStatement().executeQuery(sql)) {
      while (result.next()) {
        List<String> cells = new ArrayList<>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          cells.add(result.getMetaData().getColumnLabel(column) + "=" + result.getObject(column));
        }
        rows.add(String.join(" ", cells));
      }
    }
    return rows;
  }
}
