package org.audb.test.operator;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.audb.core.internal.runtime.AuException;
import org.audb.test.operator.OperatorForms.Operator;
import org.audb.test.oracle.Answer;
import org.audb.test.oracle.AuEngine;
import org.audb.test.oracle.Database;
import org.audb.test.oracle.Oracle;
import org.audb.test.oracle.Query;
import org.audb.test.oracle.TwoSpellings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every function and aggregate of the operator table on every type, read through JDBC. A call is
 * either refused in plain words, or keeps the four promises, with DuckDB's guesses wherever DuckDB
 * has the call. {@code -Doperators=REGEX} picks operators by name.
 */
class OperatorTableTest {
  private static final int WORLDS = 4;

  /** These read or make bounds, so no world has their answer. */
  private static final Pattern ACROSS_WORLDS =
      Pattern.compile("(LOWER_BOUND|UPPER_BOUND|BEST_GUESS|CERTAINLY|POSSIBLY)\\(");

  /** These give ranges on certain data. */
  private static final Pattern MAKES_DOUBT =
      Pattern.compile(
          "(UNCERTAIN|PARSE_RANGE|PLUS_MINUS|ANY_OF|IMPUTE|WITH_CHANCE|JOINT_INTERVAL)\\(");

  private static final List<Input> INPUTS = new ArrayList<>();

  private final DuckDbSpellings spellings = new DuckDbSpellings();
  private final Oracle judge = new Oracle().worlds(WORLDS, 0).withoutShrinking();
  private final List<String> faults = new ArrayList<>();
  private int answers;
  private int compared;

  /** A table, and a connection to its file. */
  private record Input(String table, boolean uncertain, Database database, Connection connection) {}

  @BeforeAll
  static void connect(@TempDir Path folder) throws SQLException {
    Random random = new Random(Long.getLong("oracle.seed", 1));
    add(folder, "r", 4, 0.5, random);
    add(folder, "n", 6, 0.5, random);
    add(folder, "n", 8, 0, random);
    add(folder, "r", 0, 0, random);
  }

  @AfterAll
  static void close() throws SQLException {
    for (Input input : INPUTS) {
      input.connection().close();
    }
  }

  @TestFactory
  Stream<DynamicTest> oneCallOfEachOperator() {
    return operators()
        .map(operator -> DynamicTest.dynamicTest(operator.name(), () -> check(operator, false)));
  }

  @Tag("slow")
  @TestFactory
  Stream<DynamicTest> allCalls() {
    return operators()
        .map(operator -> DynamicTest.dynamicTest(operator.name(), () -> check(operator, true)))
        .onClose(
            () -> System.out.printf("%d answers, %d of them also DuckDB's%n", answers, compared));
  }

  private static Stream<Operator> operators() {
    return OperatorForms.all().stream()
        .filter(operator -> operator.name().matches(System.getProperty("operators", ".*")));
  }

  private static void add(Path scratch, String table, int rows, double doubt, Random random)
      throws SQLException {
    Database database = TypedColumns.table(table, rows, doubt, random);
    Path folder = scratch.resolve("input" + INPUTS.size());
    database.write(folder);
    INPUTS.add(
        new Input(table, doubt > 0, database, DriverManager.getConnection("jdbc:audb:" + folder)));
  }

  private void check(Operator operator, boolean all) {
    faults.clear();
    int before = answers;
    for (String form : operator.forms()) {
      Set<String> columnsTried = new HashSet<>();
      for (String call : TypedColumns.calls(form)) {
        String value = all || answers == before ? readable(call, operator) : null;
        if (value == null) {
          continue;
        }
        // Most calls that DuckDB lacks only cast an operand to text, so each column is tried once.
        boolean shared = all && isShared(call, operator);
        if (!columnsTried.addAll(TypedColumns.words(call)) && !shared) {
          continue;
        }
        for (String query : queries(call, value, operator)) {
          int enough = answers + (shared ? INPUTS.size() : all ? 2 : 1);
          for (int input = 0; input < INPUTS.size() && answers < enough; input++) {
            check(query, INPUTS.get(input));
          }
        }
      }
    }
    faults.forEach(fault -> System.out.println("FAULT " + fault));
    assertThat(faults.size()).as(() -> "faults, of which the first is " + faults.get(0)).isZero();
    assertThat(answers)
        .as("answers; forms.txt may have to say how it is called")
        .isGreaterThan(before);
  }

  private boolean isShared(String call, Operator operator) {
    String over = operator.role() == OperatorForms.Role.WINDOW ? windows(operator).get(0) : "";
    Query query = TwoSpellings.of("SELECT " + spellings.of(call + over) + " FROM r");
    return Oracle.duckDbAccepts(query, TypedColumns.namedIn(query.sql(), INPUTS.get(3).database()));
  }

  /**
   * A format that turns the call's value into one that the oracle can compare; null if the call is
   * refused.
   */
  private String readable(String call, Operator operator) {
    String over = operator.role() == OperatorForms.Role.WINDOW ? windows(operator).get(0) : "";
    try (PreparedStatement statement =
        INPUTS.get(3).connection().prepareStatement("SELECT " + call + over + " FROM r")) {
      String type = statement.getMetaData().getColumnTypeName(1);
      if (type.startsWith("INTERVAL")) {
        return "EPOCH(%s)";
      }
      return type.matches(".*(ARRAY|MULTISET)") ? "«CARDINALITY¦LEN»(%s)" : "%s";
    } catch (SQLException refused) {
      if (refused.getMessage().matches("(?s).*(cannot be planned|Exception|java\\.|fault in).*")) {
        faults.add(call + ": " + refused.getMessage());
      }
      return null;
    }
  }

  /** The call bare and nested, and in each place where it can stand. */
  private List<String> queries(String call, String value, Operator operator) {
    List<String> queries = new ArrayList<>();
    String both = spellings.of(call);
    String bare = value.formatted(both);
    String nested = "CASE WHEN %2$s THEN %1$s END AS z FROM $TABLE";
    switch (operator.role()) {
      case SCALAR -> queries.add(("SELECT id, %1$s AS a, " + nested).formatted(bare, "id > 0"));
      case AGGREGATE -> {
        String filtered = value.formatted(spellings.of(call + " FILTER (WHERE g = 1)"));
        queries.add(("SELECT %1$s AS a, " + nested).formatted(bare, "COUNT(*) > 1"));
        queries.add("SELECT g, %s AS a, %s AS z FROM $TABLE GROUP BY g".formatted(bare, filtered));
      }
      case WINDOW -> {}
    }
    List<String> windowed =
        windows(operator).stream().map(over -> value.formatted(spellings.of(call + over))).toList();
    if (!windowed.isEmpty()) {
      queries.add(
          ("SELECT id, %3$s AS a, " + nested)
              .formatted(windowed.get(0), "id > 0", Iterables.getLast(windowed)));
    }
    return queries;
  }

  private static List<String> windows(Operator operator) {
    if (operator.name().matches("IMPUTE|JOINT_INTERVAL")) {
      return List.of(" OVER (PARTITION BY g)");
    }
    boolean framed =
        operator.role() == OperatorForms.Role.AGGREGATE || operator.name().contains("_VALUE");
    return operator.role() == OperatorForms.Role.SCALAR
        ? Collections.emptyList()
        : List.of(
            " OVER (PARTITION BY g ORDER BY id)",
            " OVER (ORDER BY id"
                + (framed ? " ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING)" : " DESC)"));
  }

  private void check(String marked, Input input) {
    Query query = TwoSpellings.of(marked.replace("$TABLE", input.table()));
    Answer answer;
    try {
      answer = AuEngine.answer(input.connection(), query.sql());
    } catch (AuException failure) {
      if (!isFair(failure, query.sql(), input)) {
        faults.add(query.sql() + ": " + failure.getMessage());
      }
      return;
    }
    answers++;
    if ((input.uncertain() ? ACROSS_WORLDS : MAKES_DOUBT).matcher(query.sql()).find()) {
      return;
    }
    Oracle oracle = judge.engine((database, sql) -> answer);
    Database database = TypedColumns.namedIn(query.sql(), input.database());
    try {
      try {
        oracle.check(query, database);
        compared++;
      } catch (Oracle.NoSecondOpinion refused) {
        oracle.check(new Query(query.sql(), null), database);
      }
    } catch (AssertionError fault) {
      faults.add(fault.getMessage());
    }
  }

  /**
   * Values can be at fault, doubt can lack a rule, and some aggregates do not go with OVER or
   * FILTER.
   */
  private static boolean isFair(AuException failure, String sql, Input input) {
    String message = failure.getMessage();
    return switch (failure.category()) {
      case BAD_DATA, DIVISION_BY_ZERO, OVERFLOW -> !message.matches("(?s).*(Exception|java\\.).*");
      case UNSUPPORTED ->
          message.endsWith("with OVER")
              || (input.uncertain() && message.endsWith("over uncertain data"));
      case INVALID_QUERY ->
          sql.contains("JSON_") && message.matches("(?s)Syntax error at .(FILTER|OVER).*");
      default -> false;
    };
  }
}
