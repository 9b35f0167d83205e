package org.audb.planner.internal.rex;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.draw.CellDraws;
import org.audb.core.internal.draw.CellDraws.DrawSite;
import org.audb.core.internal.draw.RowKeys;
import org.audb.core.internal.expression.ArgumentChecks;
import org.audb.core.internal.expression.RangeParsing;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.expression.Terms;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.function.ChanceFunctions;
import org.audb.dialect.internal.type.DialectTypeFactory;

/** The rules of the {@link ChanceFunctions}. */
final class DrawFunctions {
  private DrawFunctions() {}

  static void register(FunctionTable table) {
    table.addForAnyType(
        "PLUS_MINUS",
        call ->
            asUncertain(call, List.of(call.operand(0), ArgumentChecks.margin(call.operand(1)))));
    table.addForAnyType(
        "WITH_CHANCE",
        call -> asUncertain(call, List.of(ArgumentChecks.probability(call.operand(0)))));
    table.addForAnyType("$DRAW", DrawFunctions::draw);
    table.addForAnyType("$DRAW_TRUTH", DrawFunctions::drawTruth);
    table.addForAnyType("$UNIFORM", DrawFunctions::uniform);
    table.addForAnyType("$KEY", DrawFunctions::key);
    table.addForAnyType(
        "$GUESSLESS", call -> RangeParsing.isGuessless(call.operand(0, ValueType.TEXT)));
  }

  /** Each operand is evaluated once, though the UNCERTAIN reads it three times. */
  private static Term asUncertain(FunctionCall call, List<Term> operands) {
    List<RexNode> columns =
        IntStream.range(0, call.size())
            .<RexNode>mapToObj(index -> new RexInputRef(index, call.sqlType(index)))
            .toList();
    RexBuilder rex = new RexBuilder(new DialectTypeFactory());
    boolean widensNumber = call.size() == 2 && SqlTypeUtil.isNumeric(call.sqlType(0));
    RexNode written =
        widensNumber
            ? ChanceFunctions.asSum(rex, call.rex(), columns.get(0), orZero(rex, columns.get(1)))
            : ChanceFunctions.asUncertain(rex, call.rex(), columns);
    return Terms.over(operands, ExpressionCompiler.term(written));
  }

  /** A margin that may be NULL would otherwise leave both ends open. */
  private static RexNode orZero(RexBuilder rex, RexNode margin) {
    return margin.getType().isNullable()
        ? rex.makeCall(SqlStdOperatorTable.COALESCE, margin, rex.makeZeroLiteral(margin.getType()))
        : margin;
  }

  private static Term draw(FunctionCall call) {
    Term value = call.operand(0);
    Term key = call.operand(1);
    DrawSite site = new DrawSite(literal(call, 2, Long.class), literal(call, 3, String.class));
    Term flat = call.node(4).isAlwaysFalse() ? null : call.operand(4);
    return rows -> {
      long[] flags = flat == null ? null : flat.evaluate(rows).guess();
      return CellDraws.of(
          value.evaluate(rows),
          key.evaluate(rows).guess(),
          flags,
          site,
          rows.environment().world());
    };
  }

  /** The first operand is evaluated for the check of the probability. */
  private static Term drawTruth(FunctionCall call) {
    Term bounds = call.operand(0);
    Term key = call.operand(1);
    long site = literal(call, 2, Long.class);
    Term probability = call.operand(3, ValueType.DOUBLE);
    return rows -> {
      Column truths = bounds.evaluate(rows);
      return truths.isCertain()
          ? truths
          : rows.environment()
              .world()
              .noise(site)
              .truths(key.evaluate(rows).guess(), probability.evaluate(rows).guess());
    };
  }

  private static Term uniform(FunctionCall call) {
    Term key = call.operand(0);
    long site = literal(call, 1, Long.class);
    return rows -> rows.environment().world().noise(site).uniforms(key.evaluate(rows).guess());
  }

  private static Term key(FunctionCall call) {
    List<Term> parts = IntStream.range(0, call.size()).mapToObj(call::operand).toList();
    return rows -> RowKeys.of(parts.stream().map(part -> part.evaluate(rows)).toList());
  }

  private static <T> T literal(FunctionCall call, int index, Class<T> type) {
    return Objects.requireNonNull(((RexLiteral) call.node(index)).getValueAs(type));
  }
}
