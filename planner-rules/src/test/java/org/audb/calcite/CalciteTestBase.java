package org.audb.calcite;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.calcite.DataContext;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.jdbc.Driver;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.tools.RelRunner;
import org.junit.jupiter.api.AfterEach;

/** An application's own tables on a Calcite connection, and answers as lines of text. */
abstract class CalciteTestBase {
  /** The guess world has a, b, three times d and e: six rows whose x add up to 150. */
  final List<Object[]> rows =
      new ArrayList<>(
          List.of(
              new Object[] {"a", 10, 5, 35, 1, 1, 1},
              new Object[] {"b", 30, 30, 30, 0, 1, 1},
              new Object[] {"c", 1, 0, 90, 0, 0, 1},
              new Object[] {"d", 20, 20, 25, 2, 3, 3},
              new Object[] {"e", 50, 40, 60, 1, 1, 1}));

  CalciteConnection connection;

  /**
   * Adds that table as {@code raw}, the same wrapped as {@code t}, and an ordinary {@code names}.
   */
  void connect(Driver driver) throws SQLException {
    connection =
        driver.connect("jdbc:calcite:lex=JAVA", new Properties()).unwrap(CalciteConnection.class);
    Table raw = new OwnTable(rows, "k", "x", "x_lb", "x_ub", "row_lb", "row_sg", "row_ub");
    root().add("raw", raw);
    root().add("t", AuTables.encoded(raw));
    root()
        .add(
            "names",
            new OwnTable(
                List.of(new Object[] {"a", 1}, new Object[] {"c", 2}, new Object[] {"e", 3}),
                "k",
                "n"));
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  SchemaPlus root() {
    return connection.getRootSchema();
  }

  RelBuilder builder() {
    return RelBuilder.create(Frameworks.newConfigBuilder().defaultSchema(root()).build());
  }

  List<String> query(String sql) throws SQLException {
    return lines(connection.createStatement().executeQuery(sql));
  }

  List<String> run(RelNode plan) throws SQLException {
    return lines(connection.unwrap(RelRunner.class).prepareStatement(plan).executeQuery());
  }

  /** A line of names, then a line for each row. */
  static List<String> lines(ResultSet result) throws SQLException {
    List<String> lines = new ArrayList<>();
    do {
      List<String> cells = new ArrayList<>();
      for (int index = 1; index <= result.getMetaData().getColumnCount(); index++) {
        cells.add(
            lines.isEmpty() ? result.getMetaData().getColumnLabel(index) : result.getString(index));
      }
      lines.add(String.join(" ", cells));
    } while (result.next());
    return lines;
  }

  /** A text column, then integers. */
  static final class OwnTable extends AbstractTable implements ScannableTable {
    private final List<Object[]> contents;
    private final List<String> names;

    OwnTable(List<Object[]> contents, String... names) {
      this.contents = contents;
      this.names = List.of(names);
    }

    @Override
    public RelDataType getRowType(RelDataTypeFactory factory) {
      RelDataTypeFactory.Builder type = factory.builder();
      names.forEach(
          name ->
              type.add(
                  name, type.getFieldCount() == 0 ? SqlTypeName.VARCHAR : SqlTypeName.INTEGER));
      return type.build();
    }

    @Override
    public Enumerable<Object[]> scan(DataContext context) {
      return Linq4j.asEnumerable(contents);
    }
  }
}
