package org.audb.dialect.internal.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Throwables;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.schema.impl.ViewTableMacro;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlMonotonicity;
import org.apache.calcite.sql.validate.SqlValidatorException;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.Planner;
import org.junit.jupiter.api.Test;

/**
 * The faults of Calcite's validator that no wrong answer shows. A test fails once its fault is
 * gone. {@code WorkaroundsTest} in {@code planner-rules} has the others.
 */
class StockValidatorTest {
  private final List<SqlOperatorBinding> questions = new ArrayList<>();
  private final SqlBasicFunction watched =
      SqlBasicFunction.create("WATCHED", ReturnTypes.INTEGER, OperandTypes.ANY)
          .withMonotonicityInference(
              call -> {
                questions.add(call);
                return SqlMonotonicity.CONSTANT;
              });
  private final Planner planner =
      Frameworks.getPlanner(
          Frameworks.newConfigBuilder()
              .defaultSchema(Frameworks.createRootSchema(false))
              .operatorTable(
                  SqlOperatorTables.chain(
                      SqlStdOperatorTable.instance(), SqlOperatorTables.of(watched)))
              .build());

  @Test
  void theSearchForMonotonicColumnsDoublesWithEachSubquery() throws Exception {
    String sql = "SELECT WATCHED(1) AS a";
    for (int level = 0; level < 8; level++) {
      sql = "SELECT a + a AS a FROM (" + sql + ")";
    }
    planner.rel(planner.validate(planner.parse(sql)));
    assertThat(questions).as("QueryNamespace can go").hasSizeGreaterThan(1 << 7);
  }

  @Test
  void aChainOfUnionsIsAsDeepAsItIsLong() throws Exception {
    String sql = String.join(" UNION ALL ", Collections.nCopies(40, "SELECT 1"));
    int depth = 0;
    for (SqlNode node = planner.validate(planner.parse(sql));
        node.getKind() == SqlKind.UNION;
        depth++) {
      node = ((SqlCall) node).operand(0);
    }
    assertThat(depth).as("UnionChains can go").isEqualTo(39);
  }

  @Test
  void parametersLackTheirTypes() throws SQLException {
    try (Connection stock = DriverManager.getConnection("jdbc:calcite:")) {
      assertThatThrownBy(() -> stock.prepareStatement("SELECT CASE WHEN TRUE THEN ? || ? END"))
          .as("ParameterTypes.inferAmong can go")
          .isInstanceOf(SQLException.class);
      assertThat(
              stock.prepareStatement("SELECT 1 LIMIT ?").getParameterMetaData().getParameterType(1))
          .as("a limit needs no ParameterTypes.assign")
          .isEqualTo(Types.INTEGER);
    }
  }

  @Test
  void aComplaintIsNothingButText() {
    assertThat(SqlValidatorException.class.getDeclaredFields())
        .as("Complaint can read a code or the arguments")
        .allMatch(field -> Modifier.isStatic(field.getModifiers()));
  }

  @Test
  void aFaultCanLackItsPlace() {
    assertThatThrownBy(
            () ->
                planner.validate(
                    planner.parse("SELECT 1 GROUP BY GROUPING SETS (GROUPING SETS (()))")))
        .as("Culprit needs another example, or can go")
        .matches(
            fault ->
                Throwables.getCausalChain(fault).stream()
                    .noneMatch(CalciteContextException.class::isInstance));
  }

  @Test
  void aViewHidesItsText() {
    assertThat(ViewTableMacro.class.getMethods())
        .as("ViewText needs no reflection")
        .filteredOn(method -> method.getReturnType() == String.class)
        .extracting(Method::getName)
        .containsExactly("toString");
  }
}
