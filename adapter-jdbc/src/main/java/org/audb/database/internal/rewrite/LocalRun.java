package org.audb.database.internal.rewrite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.calcite.jdbc.CalciteSchema;
import org.audb.calcite.AuRules;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Copies;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.operator.SqlCounts;
import org.audb.database.internal.rewrite.operator.SqlRelation;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.PlainStatement;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StatementBuilder;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.SqlRange;
import org.audb.database.internal.rewrite.value.SqlValue;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;

/**
 * Runs a rewritten statement over tables that are in no database. Each step is an ordinary query
 * over ordinary tables. They run one at a time, since Calcite would plan a step anew for each use.
 */
final class LocalRun {
  private final StatementBuilder script = new StatementBuilder(Target.local());
  private final CalciteSchema schema = CalciteSchema.createRootSchema(false, false);
  private final Budget budget;
  private int tables;

  LocalRun(Budget budget) {
    this.budget = budget;
  }

  StatementBuilder script() {
    return script;
  }

  /** Stores a table as ordinary rows, numbered in the order that they have. */
  SqlRelation scan(NamedRelation table) {
    String name = "input" + ++tables;
    StepRows rows = script.table(List.of(name));
    List<Column> stored = new ArrayList<>();
    AuRelation relation = table.relation();
    List<SqlValue> columns = new ArrayList<>();
    for (Heading.Field field : table.heading().fields()) {
      Column column = relation.column(columns.size());
      Expr guess = store(rows, stored, field.name(), column.guesses());
      if (column.isCertain()) {
        columns.add(SqlValue.point(field.type(), guess, column.canHoldNull()));
        continue;
      }
      Column lb = column.lowerBounds();
      Column ub = column.upperBounds();
      boolean nullable = column.canHoldNull();
      Expr flag = nullable ? store(rows, stored, "maybe null", flags(column)) : Sql.FALSE;
      Expr isNull = nullable ? Sql.isNull(guess) : Sql.FALSE;
      boolean closed = lb.guess() == column.lb() && ub.guess() == column.ub();
      SqlRange range =
          new SqlRange(
              field.type(),
              store(rows, stored, field.name() + " lb", lb),
              store(rows, stored, field.name() + " ub", ub),
              Sql.or(flag, isNull),
              Sql.or(flag, Sql.not(isNull)),
              closed ? SqlRange.Shape.CLOSED : SqlRange.Shape.OPEN);
      columns.add(new SqlValue(guess, range.definedIn(rows, field.name())));
    }
    SqlCounts counts = SqlCounts.ONES;
    if (!relation.multiplicities().isOnes()) {
      List<Expr> copies = new ArrayList<>();
      relation
          .multiplicities()
          .arrays()
          .forEach(array -> copies.add(store(rows, stored, "row", numbers(array))));
      counts = new SqlCounts(copies.get(0), copies.get(1), copies.get(2));
    }
    Expr id = store(rows, stored, "id", numbers(LongStream.range(0, relation.size()).toArray()));
    List<String> names = LongStream.range(0, stored.size()).mapToObj(index -> "c" + index).toList();
    add(name, names, stored);
    return SqlRelation.numbered(rows, columns, counts, id);
  }

  /** The columns of the statement's result. */
  List<Column> run(PlainStatement statement) {
    Engine engine =
        new Engine(
            schema.plus(), List.of(), AuRules.RULES, EngineOptions.DEFAULT.withOptimize(false));
    Map<String, PlainStatement.Step> lastReader = new HashMap<>();
    statement.steps().forEach(step -> step.reads().forEach(name -> lastReader.put(name, step)));
    for (PlainStatement.Step step : statement.steps()) {
      AuRelation rows = engine.prepare(step.select()).execute(List.of(), budget).relation();
      add(step.name(), step.columns(), step.series() ? repeat(rows) : rows.columns());
      step.reads().stream()
          .filter(name -> step.equals(lastReader.get(name)))
          .forEach(schema::removeTable);
    }
    return engine.prepare(statement.select()).execute(List.of(), budget).relation().columns();
  }

  /** Repeats each row for the numbers that its last two columns span. */
  private List<Column> repeat(AuRelation spans) {
    int width = spans.columns().size() - 2;
    long[] first = spans.column(width).guess();
    long[] last = spans.column(width + 1).guess();
    int[] rows = Copies.repeat(spans.size(), row -> last[row] - first[row] + 1, width + 1, budget);
    long[] numbers = new long[rows.length];
    for (int index = 0; index < rows.length; index++) {
      boolean again = index > 0 && rows[index] == rows[index - 1];
      numbers[index] = again ? numbers[index - 1] + 1 : first[rows[index]];
    }
    List<Column> columns =
        new ArrayList<>(
            spans.withColumns(spans.columns().subList(0, width)).gather(rows).columns());
    columns.add(numbers(numbers));
    return columns;
  }

  private Expr store(StepRows rows, List<Column> stored, String stem, Column column) {
    stored.add(column);
    return rows.take(stem, script.stored("c" + (stored.size() - 1)));
  }

  private void add(String name, List<String> names, List<Column> columns) {
    List<Heading.Field> fields = new ArrayList<>();
    for (Column column : columns) {
      fields.add(new Heading.Field(names.get(fields.size()), column.type(), true, false));
    }
    AuRelation rows = new AuRelation(columns, Multiplicities.ones(columns.get(0).size()));
    schema.add(name, RelationTable.of(new NamedRelation(new Heading(fields, false, false), rows)));
  }

  private static Column flags(Column column) {
    long[] codes = new long[column.size()];
    Arrays.setAll(codes, row -> column.isMaybeNull(row) ? Codes.TRUE : Codes.FALSE);
    return Column.certain(Coding.of(ValueType.BOOLEAN), codes);
  }

  private static Column numbers(long[] values) {
    return Column.certain(Coding.of(ValueType.BIGINT), values);
  }
}
