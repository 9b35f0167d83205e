package org.audb.jdbc.internal.session;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.result.ResultField;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.result.Results;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.audb.jdbc.internal.source.Option;
import org.audb.jdbc.internal.source.Options;
import org.audb.jdbc.internal.source.Source;
import org.audb.jdbc.internal.source.SqlErrors;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.PreparedQuery;
import org.audb.planner.internal.rewrite.Rewrite;
import org.audb.planner.internal.type.SqlTypes;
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

  public Engine engine() {
    return source.engine(schema, options.timeZone().toZoneId());
  }

  /** The columns and parameters of a query, without running it. */
  public Meta.Signature describe(String sql) throws SQLException {
    try {
      PreparedQuery query = engine().prepare(sql);
      List<JdbcType> parameters = query.parameterTypes().stream().map(JdbcType::of).toList();
      return Signatures.of(sql, columns(query, options.form()), parameters);
    } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError fault) {
      throw source.translate(fault);
    }
  }

  /**
   * Runs a query on the tables as they are now.
   *
   * @param arguments a null stands for a parameter that was given no value
   */
  public Rows execute(String sql, List<@Nullable Argument> arguments, Budget budget)
      throws SQLException {
    try {
      PreparedQuery query = engine().prepare(sql);
      Map<Integer, String> widened = new HashMap<>();
      List<@Nullable Object> values = bind(query, arguments, widened);
      if (!widened.isEmpty()) {
        query = prepareWidened(sql, widened);
      }
      budget.poll();
      NamedRelation answer = run(query, values, budget);
      List<ResultColumn> cells = Results.present(options.form(), answer, budget);
      budget.poll();
      // A file that changed at the last moment may have changed the columns too.
      List<JdbcColumn> columns =
          answer.heading().equals(query.heading())
              ? columns(query, options.form())
              : cells.stream().map(cell -> JdbcColumn.of(cell.field())).toList();
      return new Rows(columns, cells, cells.get(0).size(), answer, query.warnings());
    } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError fault) {
      throw source.translate(fault);
    }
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
  private NamedRelation run(PreparedQuery query, List<@Nullable Object> values, Budget budget) {
    if (options.rewrite()) {
      return new Rewrite(query, values, budget).execute();
    }
    return query.execute(values, budget);
  }

  /** The parameters' values. Those that need a wider type than was inferred go in widened too. */
  private static List<@Nullable Object> bind(
      PreparedQuery query, List<@Nullable Argument> arguments, Map<Integer, String> widened)
      throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    for (RelDataType sqlType :
        query.isExplain() ? List.<RelDataType>of() : query.parameterTypes()) {
      int index = values.size();
      Argument given = index < arguments.size() ? arguments.get(index) : null;
      if (given == null) {
        throw SqlErrors.of(
            SqlErrors.MISSING_PARAMETER,
            "Parameter " + (index + 1) + " has no value: set each ? of a prepared statement");
      }
      ValueType type = SqlTypes.toValueType(sqlType);
      try {
        Argument converted = given.convertTo(type);
        values.add(converted.value());
        if (!converted.type().equals(type)) {
          boolean moment = converted.type().equals(ValueType.TIMESTAMP);
          widened.put(index, converted.type() + (moment ? "(3)" : ""));
        }
      } catch (SQLException e) {
        throw SqlErrors.of(e.getSQLState(), "Parameter " + (index + 1) + ": " + e.getMessage());
      }
    }
    return values;
  }

  private PreparedQuery prepareWidened(String sql, Map<Integer, String> widened) {
    try {
      return engine().prepare(Markers.cast(sql, widened));
    } catch (AuException e) {
      int number = widened.keySet().iterator().next() + 1;
      throw new AuException(
          Category.BAD_DATA,
          "Parameter " + number + " has more digits than its place in the query can take",
          e);
    }
  }
}
