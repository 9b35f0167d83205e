package org.audb.calcite;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.DataContext;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.prepare.CalcitePrepareImpl;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.Presentation;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Remarks;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;
import org.audb.planner.internal.engine.PreparedQuery;
import org.audb.planner.internal.enumerable.CalciteCall;
import org.audb.planner.internal.enumerable.EmbeddedPlan;
import org.audb.planner.internal.enumerable.EnumerableBounds;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Makes a Calcite connection read its queries in the dialect, and answer in the {@code bounds}
 * form.
 *
 * <pre>{@code
 * Connection connection =
 *     new org.apache.calcite.jdbc.Driver()
 *         .withPrepareFactory(AuPrepare::new)
 *         .connect("jdbc:calcite:model=model.json", new Properties());
 * }</pre>
 *
 * <p>Statements that change data or schemas stay Calcite's, and are refused if they would store the
 * guesses of an AU table. {@code RelRunner} runs a plan as it does on any connection.
 */
public final class AuPrepare extends CalcitePrepareImpl {
  private static final Pattern CHANGE =
      Pattern.compile(
          "(?is)(?:\\s|--[^\\n]*|/\\*.*?\\*/)*+(INSERT|UPSERT|UPDATE|DELETE|MERGE|CREATE|DROP|ALTER|TRUNCATE|SET|RESET|CALL)\\b(\\s+(?:OR\\s+REPLACE\\s+)?VIEW\\b)?");

  /** Calcite makes one for each statement. */
  public AuPrepare() {}

  @Override
  public <T> CalciteSignature<T> prepareSql(
      Context context, Query<T> query, Type elementType, long maxRowCount) {
    if (query.sql == null) {
      return super.prepareSql(context, query, elementType, maxRowCount);
    }
    Matcher change = CHANGE.matcher(query.sql);
    if (!change.lookingAt()) {
      return prepareQuery(context, query.sql, elementType, maxRowCount);
    }
    Supplier<CalciteSignature<T>> standard =
        () -> super.prepareSql(context, query, elementType, maxRowCount);
    boolean storesNoRows = change.group(2) != null;
    return storesNoRows
        ? standard.get()
        : LogicalColumnsTable.withoutGuessing(change.group(1).toUpperCase(Locale.ROOT), standard);
  }

  private <T> CalciteSignature<T> prepareQuery(
      Context context, String sql, Type elementType, long maxRowCount) {
    String zone = context.config().timeZone();
    EngineOptions options =
        zone == null
            ? EngineOptions.DEFAULT
            : EngineOptions.DEFAULT.withTimeZone(TimeZone.getTimeZone(zone).toZoneId());
    PreparedQuery query =
        new Engine(
                context.getRootSchema().plus(),
                context.getDefaultSchemaPath(),
                AuRules.RULES,
                options)
            .prepare(sql);
    query.warnings().forEach(LoggerFactory.getLogger(AuPrepare.class)::warn);
    List<RelDataType> types = query.isExplain() ? List.of() : query.parameterTypes();
    RelNode answer =
        EnumerableBounds.plan(
            createCluster(createPlanner(context), new RexBuilder(context.getTypeFactory())),
            query.rowType(ResultForm.BOUNDS),
            (call, inputs, budget) -> run(query, types, call, budget),
            null);
    // Calcite describes the columns of a plan, but gives it no parameters.
    CalciteSignature<T> rows = super.prepareSql(context, Query.of(answer), elementType, -1);
    return new CalciteSignature<>(
        sql,
        describe(types),
        rows.internalParameters,
        rows.rowType,
        rows.columns,
        rows.cursorFactory,
        rows.rootSchema,
        List.of(),
        maxRowCount,
        rows::enumerable,
        rows.statementType);
  }

  private static AuRelation run(
      PreparedQuery query, List<RelDataType> types, DataContext call, Budget budget) {
    List<@Nullable Object> values = new ArrayList<>();
    types.forEach(type -> values.add(CalciteCall.parameter(call, values.size(), type)));
    Remarks remarks = new Remarks();
    NamedRelation answer = query.execute(values, budget, remarks);
    remarks.warnings().forEach(LoggerFactory.getLogger(AuPrepare.class)::warn);
    EmbeddedPlan.requireSame(query.heading(), answer.heading());
    return Presentation.encode(ResultForm.BOUNDS, answer, budget);
  }

  private static List<AvaticaParameter> describe(List<RelDataType> types) {
    List<AvaticaParameter> parameters = new ArrayList<>();
    for (RelDataType type : types) {
      parameters.add(
          new AvaticaParameter(
              SqlTypeUtil.isNumeric(type),
              Math.max(0, type.getPrecision()),
              Math.max(0, type.getScale()),
              type.getSqlTypeName().getJdbcOrdinal(),
              type.getSqlTypeName().getName(),
              Object.class.getName(),
              "?" + parameters.size()));
    }
    return parameters;
  }
}
