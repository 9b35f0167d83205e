package org.audb.jdbc.internal.session;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.Presentation;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.result.ResultField;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Remarks;
import org.audb.database.internal.rewrite.Rewrite;
import org.audb.jdbc.internal.outline.Outline;
import org.audb.jdbc.internal.source.Address;
import org.audb.jdbc.internal.source.Option;
import org.audb.jdbc.internal.source.Options;
import org.audb.jdbc.internal.source.Source;
import org.audb.jdbc.internal.source.Sources;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.PreparedQuery;
import org.jspecify.annotations.Nullable;

/** One connection's use of a source, embedded or remote. Safe across threads. */
public final class Session {
  private final Source source;
  private final Options options;
  private volatile String schema;

  public Session(Source source, Options options) throws SQLException {
    String named = options.get(Option.SCHEMA);
    this.source = source;
    this.options = options;
    this.schema = named == null ? source.defaultSchema() : source.findSchema(named);
  }

  /** A session on a source of its own, which whoever ends the session must close. */
  public static Session open(Address address) throws SQLException {
    Source source = Sources.open(address);
    try {
      return new Session(source, address.options());
    } catch (SQLException e) {
      source.close();
      throw e;
    }
  }

  public Source source() {
    return source;
  }

  public Options options() {
    return options;
  }

  public String schema() {
    return schema;
  }

  public void setSchema(String name) throws SQLException {
    schema = source.findSchema(name);
  }

  /** A session of its own, which no later {@link #setSchema} of this one moves. */
  public Session inSchema(String name) throws SQLException {
    Session other = new Session(source, options);
    other.setSchema(name);
    return other;
  }

  public Engine engine() {
    return source.engine(schema, options.timeZone().toZoneId());
  }

  /** The columns and parameters of a query, without running it. */
  public Description describe(String sql, Budget budget) throws SQLException {
    try {
      PreparedQuery query = engine().prepare(sql, budget);
      List<JdbcType> parameters = query.parameterTypes().stream().map(JdbcType::of).toList();
      return new Description(columns(query, options.form()), parameters);
    } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError fault) {
      throw source.translate(fault);
    }
  }

  /**
   * Runs a query on the tables as they are now.
   *
   * @param arguments a null stands for a parameter that was given no value
   */
  public ResultRows execute(String sql, List<@Nullable Argument> arguments, Budget budget)
      throws SQLException {
    try {
      BoundQuery bound = BoundQuery.of(engine(), sql, arguments, budget);
      budget.poll();
      Outcome outcome =
          Outcome.of(
              bound.query(), budget, (plan, remarks) -> run(plan, bound.values(), budget, remarks));
      PreparedQuery query = outcome.query();
      NamedRelation answer = outcome.answer();
      List<ResultColumn> cells = Presentation.present(options.form(), answer, budget);
      budget.poll();
      // A file that changed at the last moment may have changed the columns too.
      List<JdbcColumn> columns =
          answer.heading().equals(query.heading())
              ? columns(query, options.form())
              : cells.stream().map(cell -> JdbcColumn.of(cell.field())).toList();

      return new ResultRows(columns, cells, cells.get(0).size(), answer, outcome.warnings());
    } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError fault) {
      throw source.translate(fault);
    }
  }

  /** That of a query that has just given this answer. */
  public Outline outline(String sql, NamedRelation answer) {
    return Outline.of(engine().prepare(sql), answer.heading(), options.form());
  }

  /** The columns of a query's answer in some form. */
  public static List<JdbcColumn> columns(PreparedQuery query, ResultForm form) {
    List<RelDataTypeField> sources = query.rowType().getFieldList();
    List<JdbcColumn> columns = new ArrayList<>();
    for (ResultField field : query.columns(form)) {
      JdbcType type =
          field.hasSourceType()
              ? JdbcType.of(sources.get(field.source()).getType())
              : JdbcType.of(field.type());
      columns.add(new JdbcColumn(field.name(), type, field.nullable()));
    }
    return columns;
  }

  /** Computes the answer by the connection's method. */
  private NamedRelation run(
      PreparedQuery query, List<@Nullable Object> values, Budget budget, Remarks remarks) {
    if (EmptyProbes.isProbe(query, values)) {
      return EmptyProbes.answer(query.heading());
    } else if (options.rewrite()) {
      return new Rewrite(query, values, budget).execute();
    }
    return query.execute(values, budget, remarks);
  }
}
