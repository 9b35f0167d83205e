package org.audb.planner.internal.engine;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.Presentation;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.result.ResultField;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.result.ResultLayout;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Remarks;
import org.audb.dialect.internal.catalog.Dependencies;
import org.audb.dialect.internal.sql.LogicalQuery;
import org.audb.dialect.internal.type.DialectTypeFactory;
import org.audb.dialect.internal.type.RowTypes;
import org.audb.planner.internal.exec.Execution;
import org.audb.planner.internal.exec.Operator;
import org.jspecify.annotations.Nullable;

/** A planned query. It holds no rows, and any number of threads may execute it at once. */
public final class PreparedQuery {
  private static final int MAX_REPLANS = 5;

  private final Engine engine;
  private final String sql;
  private final LogicalQuery query;
  private final Heading heading;
  private final Operator operator;
  private final Dependencies dependencies;
  private final ColumnUses columnUses;
  private final List<String> departures;

  PreparedQuery(
      Engine engine,
      String sql,
      LogicalQuery query,
      Heading heading,
      Operator operator,
      Dependencies dependencies) {
    this.engine = engine;
    this.sql = sql;
    this.query = query;
    this.heading = heading;
    this.operator = operator;
    this.dependencies = dependencies;
    this.columnUses = new ColumnUses(query.plan());
    this.departures = Departures.in(query.plan());
  }

  public Heading heading() {
    return heading;
  }

  /** The SQL type of each column of the heading. */
  public RelDataType rowType() {
    return isExplain() ? RowTypes.logical(new DialectTypeFactory(), heading) : query.rowType();
  }

  public List<RelDataType> parameterTypes() {
    return query.parameterTypes();
  }

  /** The columns of a result form. Fails if their names clash. */
  public List<ResultField> columns(ResultForm form) {
    return ResultLayout.fields(heading, form);
  }

  /** The same columns, with their SQL types. */
  public RelDataType rowType(ResultForm form) {
    return RowTypes.of(new DialectTypeFactory(), columns(form), rowType());
  }

  /** Sentences for the user about how the query and its tables were read. */
  public List<String> warnings() {
    return Stream.of(dependencies.warnings(), columnUses.sentences(), departures)
        .flatMap(List::stream)
        .toList();
  }

  public boolean isExplain() {
    return query.explain() != null;
  }

  /**
   * The plan as written, with exactly the query's columns. Under an EXPLAIN it is the plan of the
   * query explained. Other threads may share it, so only read it.
   */
  public RelRoot logicalPlan() {
    return RelRoot.of(query.plan(), query.rowType(), SqlKind.SELECT);
  }

  /**
   * Runs the query on the tables as they are now. If their columns have changed it is planned
   * again, and the answer's heading may differ from {@link #heading}.
   *
   * @param parameters one for each {@code ?}, in the class that its value type names
   */
  public NamedRelation execute(List<@Nullable Object> parameters, Budget budget) {
    return execute(parameters, budget, new Remarks());
  }

  /** The same, noting what the user should hear of the rows. */
  public NamedRelation execute(List<@Nullable Object> parameters, Budget budget, Remarks remarks) {
    PreparedQuery current = this;
    for (int attempt = 0; attempt <= MAX_REPLANS; attempt++) {
      NamedRelation answer = current.run(parameters, budget, remarks);
      if (answer != null) {
        return answer;
      }
      current = replanned(budget);
    }
    throw new AuException(Category.IO, "The tables kept changing while the query was planned");
  }

  /** The same query, planned for the tables as they are now. */
  public PreparedQuery replanned(Budget budget) {
    return engine.prepare(sql, budget);
  }

  /** The same query, with this many places in the values of PARSE_RANGE. */
  public PreparedQuery withRangeScale(int places, Budget budget) {
    return DeepStack.call(budget, () -> new QueryPlanner(engine, budget).plan(sql, places));
  }

  /** An answer in a result form. */
  public List<ResultColumn> present(ResultForm form, NamedRelation answer) {
    return Presentation.present(form, answer, Budget.unlimited());
  }

  /** An execution without tables, in which constants and parameters can be evaluated. */
  public Execution environment(List<@Nullable Object> parameters, Budget budget) {
    List<RelDataType> types = isExplain() ? List.of() : parameterTypes();
    if (parameters.size() < types.size()) {
      throw new AuException(
          Category.INVALID_QUERY,
          "The query has " + types.size() + " ? but " + parameters.size() + " values were bound");
    }
    QueryContext context =
        new QueryContext(engine.root().plus(), engine.options().timeZone(), types, parameters);
    return new Execution(budget, parameters, context, Map.of());
  }

  Dependencies dependencies() {
    return dependencies;
  }

  /** Null if the plan no longer fits the tables. They are read at the time that the query sees. */
  private @Nullable NamedRelation run(
      List<@Nullable Object> parameters, Budget budget, Remarks remarks) {
    Execution start = environment(parameters, budget);
    Map<Integer, AuRelation> tables =
        isExplain()
            ? dependencies.areUnchanged(budget) ? Map.of() : null
            : dependencies.read(query.plan(), start);
    if (tables == null) {
      return null;
    }
    budget.poll();
    Execution execution = new Execution(budget, parameters, start.dataContext(), tables);
    return Presentation.finish(heading, operator.run(execution.telling(remarks)), budget);
  }
}
