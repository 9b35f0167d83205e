package org.audb.test.oracle;

import com.google.common.base.Throwables;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Properties;
import org.apache.calcite.config.Lex;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.jdbc.Driver;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.Planner;
import org.apache.calcite.tools.RelRunner;
import org.audb.calcite.AuPrepare;
import org.audb.calcite.AuPrograms;
import org.audb.calcite.AuTables;
import org.audb.core.internal.runtime.AuException;
import org.audb.dialect.internal.catalog.RelationTable;

/** The ways from a Calcite connection to an answer, as engines for the oracle. */
final class CalciteEngines {
  private interface Call {
    ResultSet run(CalciteConnection connection, String sql) throws Exception;
  }

  private CalciteEngines() {}

  static AuEngine prepare() {
    return engine(new Driver().withPrepareFactory(AuPrepare::new), CalciteEngines::query);
  }

  /** Calcite's own validator and converter make the plan, as an application's would. */
  static AuEngine builtPlan() {
    return engine(
        new Driver(),
        (connection, sql) -> {
          Planner planner =
              Frameworks.getPlanner(
                  Frameworks.newConfigBuilder()
                      .defaultSchema(connection.getRootSchema())
                      .parserConfig(SqlParser.config().withLex(Lex.JAVA))
                      .build());
          RelNode plan = planner.rel(planner.validate(planner.parse(sql))).project();
          return connection
              .unwrap(RelRunner.class)
              .prepareStatement(AuPrograms.bounds(plan))
              .executeQuery();
        });
  }

  /** The unmodified driver, on tables with logical columns. */
  static AuEngine stock() {
    return engine(new Driver(), CalciteEngines::query);
  }

  private static ResultSet query(Connection connection, String sql) throws SQLException {
    return connection.createStatement().executeQuery(sql);
  }

  private static AuEngine engine(Driver driver, Call call) {
    return (database, sql) -> {
      try (Connection connection =
          driver.connect("jdbc:calcite:lex=JAVA;timeZone=UTC", new Properties())) {
        CalciteConnection calcite = connection.unwrap(CalciteConnection.class);
        for (AuTable table : database.tables()) {
          calcite
              .getRootSchema()
              .add(table.name(), AuTables.encoded(RelationTable.of(table.toRelation())));
        }
        return Answer.of(call.run(calcite, sql));
      } catch (Exception e) {
        throw Throwables.getCausalChain(e).stream()
            .filter(AuException.class::isInstance)
            .map(RuntimeException.class::cast)
            .findFirst()
            .orElse(new IllegalStateException(e));
      }
    };
  }
}
