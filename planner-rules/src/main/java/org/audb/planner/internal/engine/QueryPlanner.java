package org.audb.planner.internal.engine;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlExplain;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.catalog.Dependencies;
import org.audb.dialect.internal.sql.LogicalQuery;
import org.audb.dialect.internal.sql.Translator;
import org.audb.dialect.internal.type.DialectTypeFactory;
import org.audb.planner.internal.exec.Faults;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.exec.QueryFacts;
import org.audb.planner.internal.rel.UncertainRel;

/** Takes one statement from its text to a compiled plan. */
final class QueryPlanner {
  private static final Heading EXPLANATION =
      new Heading(List.of(new Heading.Field("PLAN", ValueType.TEXT, false, false)), false, false);

  /** A plan up to this deep fits the stack of any caller. */
  private static final int SHALLOW = 100;

  private static final Pattern NULLS_FIRST = Pattern.compile("(?i)\\bNULLS\\s+FIRST\\b");

  private final Engine engine;
  private final Budget budget;

  QueryPlanner(Engine engine, Budget budget) {
    this.budget = budget;
    this.engine = engine;
  }

  PreparedQuery plan(String sql) {
    return plan(sql, DialectTypeFactory.USUAL_RANGE_SCALE);
  }

  /** The same, with this many places for the values of PARSE_RANGE. */
  PreparedQuery plan(String sql, int rangeScale) {
    try {
      return planOrFail(sql, new DialectTypeFactory(rangeScale));
    } catch (RuntimeException | AssertionError e) {
      // Calcite reports many constructs that it cannot convert by failing an assertion.
      throw Faults.explain(e, Category.UNSUPPORTED, "The query cannot be planned");
    }
  }

  private PreparedQuery planOrFail(String sql, DialectTypeFactory types) {
    Dependencies dependencies = new Dependencies(engine.root(), budget);
    Translator translator = new Translator(engine.root(), dependencies, budget, types);
    LogicalQuery query = translator.translate(sql, engine.path());
    Heading heading = query.heading();
    RelNode physical =
        PhysicalPlanner.implement(query.plan(), engine.rules(), engine.options().optimize());
    Operator plain = UncertainRel.compile(physical);
    QueryFacts facts = new QueryFacts(dependencies::decimalMark, NULLS_FIRST.matcher(sql).find());
    Operator compiled = execution -> plain.run(execution.knowing(facts));
    Operator operator =
        translator.depth() <= SHALLOW
            ? compiled
            : execution -> DeepStack.call(execution.budget(), () -> compiled.run(execution));
    SqlExplain explain = query.explain();
    if (explain != null) {
      heading = EXPLANATION;
      operator = constant(withoutCharacterSets(explain(explain, query, physical)));
    }
    return new PreparedQuery(engine, sql, query, heading, operator, dependencies);
  }

  private static String explain(SqlExplain explain, LogicalQuery query, RelNode physical) {
    return switch (explain.getDepth()) {
      case TYPE -> RelOptUtil.dumpType(query.rowType());
      case LOGICAL ->
          RelOptUtil.dumpPlan("", query.plan(), explain.getFormat(), explain.getDetailLevel());
      case PHYSICAL ->
          RelOptUtil.dumpPlan("", physical, explain.getFormat(), explain.getDetailLevel());
    };
  }

  /** All text is Unicode, so saying it each time only clutters the plan. */
  private static String withoutCharacterSets(String plan) {
    return plan.replace("_UTF-8'", "'").replace(" CHARACTER SET \"UTF-8\"", "");
  }

  private static Operator constant(String text) {
    AuRelation row =
        new AuRelation(List.of(Column.constant(ValueType.TEXT, text, 1)), Multiplicities.ones(1));
    return execution -> row;
  }
}
