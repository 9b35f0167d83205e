package org.audb.planner.internal.engine;

import com.google.common.base.Throwables;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlExplain;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.catalog.Dependencies;
import org.audb.dialect.internal.compat.Culprit;
import org.audb.dialect.internal.logical.Constructs;
import org.audb.dialect.internal.sql.LogicalQuery;
import org.audb.dialect.internal.sql.Translator;
import org.audb.dialect.internal.type.DialectTypeFactory;
import org.audb.planner.internal.exec.CalciteFaults;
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
    Dependencies dependencies = new Dependencies(engine.root(), budget);
    LogicalQuery query = null;
    try {
      Translator translator =
          new Translator(engine.root(), dependencies, budget, new DialectTypeFactory(rangeScale));
      query = translator.translate(sql, engine.path());
      return implement(sql, query, translator.depth(), dependencies);
    } catch (AuException e) {
      throw e;
    } catch (RuntimeException | AssertionError e) {
      throw refusal(e, query == null ? Set.of() : Constructs.notableIn(query.plan()));
    }
  }

  /**
   * Calcite reports much of what it cannot plan by a failed assertion, which tells users nothing.
   */
  private static AuException refusal(Throwable fault, Set<String> constructs) {
    if (!Culprit.isInternal(fault)
        || Throwables.getCausalChain(fault).stream().anyMatch(AuException.class::isInstance)) {
      return CalciteFaults.explain(
          fault, Category.UNSUPPORTED, "A table or function cannot be used");
    }
    String what = constructs.isEmpty() ? "expression" : "use of " + String.join(", ", constructs);
    return new AuException(Category.UNSUPPORTED, "This " + what + " is not supported", fault);
  }

  private PreparedQuery implement(
      String sql, LogicalQuery query, int depth, Dependencies dependencies) {
    Heading heading = query.heading();
    RelNode physical =
        PhysicalPlanner.implement(query.plan(), engine.rules(), engine.options().optimize());
    Operator plain = UncertainRel.compile(physical);
    QueryFacts facts = new QueryFacts(dependencies::decimalMark, NULLS_FIRST.matcher(sql).find());
    Operator compiled = execution -> plain.run(execution.knowing(facts));
    Operator operator =
        depth <= SHALLOW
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
