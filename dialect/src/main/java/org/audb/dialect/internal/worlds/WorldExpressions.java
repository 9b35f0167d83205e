package org.audb.dialect.internal.worlds;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.Util;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.function.AggregateFunctions;
import org.audb.dialect.internal.function.ChanceFunctions;
import org.audb.dialect.internal.function.DialectOperators;
import org.audb.dialect.internal.function.GroupsOperator;
import org.audb.dialect.internal.function.WindowFunctions;
import org.audb.dialect.internal.logical.Certainty;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.subquery.OuterValues;
import org.jspecify.annotations.Nullable;

/** Rewrites the expressions of one operator for a drawn world. */
final class WorldExpressions {
  private final WorldRewriter rewriter;
  private final Sites sites;
  private final OuterRows outer;
  private final RexBuilder rex;

  /** The operator as it is written. */
  private final RelNode operator;

  /** Its rows as they are written. Those of a join are the join's own. */
  private final RelNode written;

  private final InWorld input;

  WorldExpressions(WorldRewriter rewriter, RelNode operator, InWorld input) {
    this.rewriter = rewriter;
    this.sites = rewriter.sites();
    this.outer = rewriter.outer();
    this.rex = Logical.rex(operator);
    this.operator = operator;
    this.written = operator instanceof Join ? operator : operator.getInput(0);
    this.input = input;
  }

  /** The value in the world. A name that the query gives it is used in errors and warnings. */
  RexNode drawn(RexNode node, @Nullable String name) {
    return node.accept(new Drawn(name));
  }

  /** The value with the bounds that it has before any drawing. */
  RexNode bounded(RexNode node, String reader) {
    return node.accept(new BeforeDrawing(reader));
  }

  /** Tells apart the rows for which this operator draws. */
  RexNode key() {
    List<RexNode> parts = Logical.columns(input.rel(), input.keys());
    parts.addAll(outerKeys());
    return sites.key(parts);
  }

  /** Tells apart the outer rows for each of which this operator runs. */
  List<RexNode> outerKeys() {
    return outer.keys(operator);
  }

  /** Whether an expression over the written rows has bounds, its own or an outer row's. */
  boolean isBounded(RexNode node) {
    return Certainty.of(written).isBounded(node) || outer.readsBounded(operator);
  }

  private RexNode over(
      RexOver model, RelDataType type, SqlAggFunction function, List<RexNode> operands) {
    RexWindow window = model.getWindow();
    return rex.makeOver(
        type,
        model.getOperator() instanceof GroupsOperator && !(function instanceof GroupsOperator)
            ? new GroupsOperator(function)
            : function,
        operands,
        window.partitionKeys,
        window.orderKeys,
        window.getLowerBound(),
        window.getUpperBound(),
        window.getExclude(),
        window.isRows(),
        true,
        false,
        model.isDistinct(),
        model.ignoreNulls());
  }

  private final class Drawn extends RexShuttle {
    private final @Nullable String name;

    Drawn(@Nullable String name) {
      this.name = name;
    }

    @Override
    public RexNode visitInputRef(RexInputRef column) {
      return input.drawn(column.getIndex());
    }

    @Override
    public RexNode visitFieldAccess(RexFieldAccess access) {
      RexNode value = outer.drawn(access);
      return value == null ? super.visitFieldAccess(access) : value;
    }

    @Override
    public RexNode visitCall(RexCall call) {
      SqlOperator function = call.getOperator();
      RexNode outerValue = outer.drawn(call);
      if (outerValue != null) {
        return outerValue;
      }
      if (DialectOperators.looksAcrossWorlds(function)) {
        return bounded(call, function.getName());
      }
      List<RexNode> operands = visitList(call.getOperands());
      RexNode value = Retyping.call(rex, call, operands);
      if (!DialectOperators.makesUncertainty(function)) {
        return value;
      }
      if (function.equals(ChanceFunctions.WITH_CHANCE)) {
        return sites.drawTruth((RexCall) value, key(), site(call));
      }
      return draw(
          call,
          value,
          function.getName().equals("PARSE_RANGE")
              ? rex.makeCall(ChanceFunctions.GUESSLESS, operands.get(0))
              : rex.makeLiteral(false));
    }

    @Override
    public RexNode visitOver(RexOver call) {
      RexOver over = (RexOver) super.visitOver(call);
      SqlOperator function = WindowFunctions.functionOf(call.getOperator());
      List<RexNode> operands = new ArrayList<>(over.getOperands());
      if (WindowFunctions.isJointInterval(function)) {
        operands.set(0, bounded(call.getOperands().get(0), function.getName()));
        RexNode widened = over(over, over.getType(), over.getAggOperator(), operands);
        return draw(call, widened, rex.makeLiteral(false));
      }
      RelDataType type = retype(call, function, operands);
      if (!DialectOperators.makesUncertainty(function)) {
        return over(over, type, over.getAggOperator(), operands);
      }
      if (call.isDistinct()) {
        throw new AuException(
            Category.UNSUPPORTED,
            "ANY_OF(DISTINCT ...) with OVER is not supported inside WORLDS or CHANCES");
      }
      RexNode value = operands.get(0);
      RexNode weight = operands.size() > 1 ? operands.get(1) : rex.makeExactLiteral(BigDecimal.ONE);
      RexNode uniform = sites.uniform(key(), site(call));
      RexNode member = over(over, type, ChanceFunctions.DRAWN_OF, List.of(value, weight, uniform));
      return function.equals(AggregateFunctions.ANY_OF)
          ? member
          : rex.makeCall(type, SqlStdOperatorTable.COALESCE, List.of(value, member));
    }

    @Override
    public RexNode visitSubQuery(RexSubQuery subQuery) {
      List<RexNode> operands = new ArrayList<>(visitList(subQuery.getOperands()));
      List<RexNode> values = OuterValues.of(subQuery);
      int first = operands.size() - values.size();
      Map<RexNode, RexNode> references = new HashMap<>();
      Set<RexNode> bounded = new HashSet<>();
      for (int number = 0; number < values.size(); number++) {
        RexNode reference = OuterValues.reference(rex, number, values.get(number));
        references.put(reference, OuterValues.reference(rex, number, operands.get(first + number)));
        if (isBounded(values.get(number))) {
          bounded.add(reference);
        }
      }
      RexNode key = null;
      if (Demand.drawsPerRow(subQuery)) {
        operands.add(key());
        key = OuterValues.reference(rex, values.size(), Util.last(operands));
      }
      RelNode plan =
          outer.within(
              new OuterRows.Subquery(references, bounded, key), () -> rewriter.whole(subQuery.rel));
      RelDataType type = subQuery.getType();
      boolean real =
          subQuery.isA(SqlKind.SCALAR_QUERY)
              && Retyping.turnedReal(type, Logical.column(plan, 0).getType());
      return subQuery.clone(plan).clone(real ? Retyping.real(rex, type) : type, operands);
    }

    /** The type of a window call. Operands that count rows, and those of LAG, are changed. */
    private RelDataType retype(RexOver call, SqlOperator function, List<RexNode> operands) {
      if (!Retyping.anyTurnedReal(call.getOperands(), operands)) {
        return call.getType();
      }
      boolean shifts = function.getKind() == SqlKind.LAG || function.getKind() == SqlKind.LEAD;
      int count = shifts || function.getKind() == SqlKind.NTH_VALUE ? 1 : -1;
      count =
          function.getKind() == SqlKind.NTILE || Retyping.needsWholeNumbers(function) ? 0 : count;
      if (count >= 0 && count < operands.size()) {
        RelDataType whole = call.getOperands().get(count).getType();
        operands.set(count, Retyping.rounded(rex, whole, operands.get(count)));
      }
      if (!Retyping.followsOperands(rex, function, call.getType(), operands)) {
        return call.getType();
      }
      RelDataType type = Retyping.real(rex, call.getType());
      for (int index = 0; shifts && index < operands.size(); index += 2) {
        operands.set(index, rex.ensureType(type, operands.get(index), true));
      }
      return type;
    }

    private RexNode draw(RexCall call, RexNode value, RexNode flat) {
      String shown = name == null ? call.getOperator().getName() + "(...)" : "'" + name + "'";
      return sites.draw(value, key(), site(call), shown, flat);
    }

    private long site(RexCall call) {
      return sites.of(call, call.getParserPosition());
    }
  }

  private final class BeforeDrawing extends RexShuttle {
    private final String reader;

    BeforeDrawing(String reader) {
      this.reader = reader;
    }

    @Override
    public RexNode visitInputRef(RexInputRef column) {
      Integer place = input.bounds().get(column.getIndex());
      return Logical.column(input.rel(), Objects.requireNonNull(place));
    }

    @Override
    public RexNode visitFieldAccess(RexFieldAccess access) {
      RexNode value = outerValue(access);
      return value == null ? super.visitFieldAccess(access) : value;
    }

    @Override
    public RexNode visitCall(RexCall call) {
      RexNode value = outerValue(call);
      return value == null ? super.visitCall(call) : value;
    }

    /** Over ordinary rows a window has in each world the bounds that it has in all. */
    @Override
    public RexNode visitOver(RexOver over) {
      if (!WindowFunctions.isJointInterval(over.getOperator()) && !rewriter.isOrdinary(written)) {
        throw Demand.refuse(reader, "a window function");
      }
      return super.visitOver(over);
    }

    @Override
    public RexNode visitSubQuery(RexSubQuery subQuery) {
      if (isBounded(subQuery)) {
        throw Demand.refuse(reader, "a subquery");
      }
      return super.visitSubQuery(subQuery);
    }

    private @Nullable RexNode outerValue(RexNode node) {
      if (outer.isBounded(node)) {
        throw Demand.refuse(reader, "a column of an outer query");
      }
      return outer.drawn(node);
    }
  }
}
