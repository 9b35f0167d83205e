package org.audb.planner.internal.rex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.expression.Choices;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * CASE and its relatives. Calcite writes COALESCE and NULLIF as CASE, whose hull forgets what the
 * condition says of the result, so those forms are recognised again.
 */
final class ChoiceFunctions {
  /** Each WHEN keeps its own copy of what the earlier ones took, so only so many do. */
  private static final int MAX_TRACKED = 200;

  private ChoiceFunctions() {}

  static void register(FunctionTable table) {
    table.addForAnyType(
        "CASE", call -> ofType(call, choose(call.rex().getOperands(), call.type())));
    table.addForAnyType(
        "COALESCE",
        call -> ofType(call, Choices.coalesce(call.type(), call.operands(call.type()))));
    table.addForAnyType("NULLIF", call -> nullIf(call.node(0), call.node(1), call.type()));
    table.addForAnyType("GREATEST", call -> extreme(call, true));
    table.addForAnyType("LEAST", call -> extreme(call, false));
  }

  private static Term ofType(FunctionCall call, Term term) {
    return call.rex().getType().isNullable() ? term : Choices.neverNull(term);
  }

  /** PostgreSQL's forms, which skip NULLs, have the same names. */
  private static @Nullable Term extreme(FunctionCall call, boolean greatest) {
    if (!call.rex().isA(SqlKind.GREATEST) && !call.rex().isA(SqlKind.LEAST)) {
      return null;
    }
    List<Term> operands = call.operands(call.type());
    return greatest
        ? Choices.greatest(call.type(), operands)
        : Choices.least(call.type(), operands);
  }

  private static Term choose(List<RexNode> operands, ValueType type) {
    List<Term> conditions = new ArrayList<>();
    List<Term> results = new ArrayList<>();
    Map<RexNode, ValueSet> taken = new HashMap<>();
    List<RexNode> rest = operands;
    Term last = recognise(rest, type);
    while (last == null) {
      conditions.add(
          condition(rest.get(0), conditions.size() < MAX_TRACKED ? taken : new HashMap<>()));
      results.add(Conversions.convert(rest.get(1), type));
      rest = rest.subList(2, rest.size());
      last = recognise(rest, type);
    }
    results.add(last);
    return conditions.isEmpty() ? last : Choices.firstTrue(type, conditions, results);
  }

  /**
   * A WHEN sees only the values that earlier ones left: after {@code x < 5}, {@code x >= 5} is
   * certain.
   *
   * @param taken by expression, its values that earlier conditions accept; this one is added
   */
  private static Term condition(RexNode condition, Map<RexNode, ValueSet> taken) {
    ValueSet own = ValueSet.of(condition);
    ValueSet earlier = own == null ? null : taken.putIfAbsent(own.subject(), own);
    if (own == null || earlier == null) {
      return Conversions.convert(condition, ValueType.BOOLEAN);
    }
    own.set().removeAll(earlier.set());
    earlier.connect(SqlKind.OR, own);
    return Choices.between(own.term(), earlier.copy().term());
  }

  /** A term for all the remaining operands of a CASE, if they have a form with its own rule. */
  private static @Nullable Term recognise(List<RexNode> rest, ValueType type) {
    if (rest.size() == 1) {
      return Conversions.convert(rest.get(0), type);
    }
    if (!(rest.get(0) instanceof RexCall test) || test.getOperands().isEmpty()) {
      return null;
    }
    RexNode first = test.getOperands().get(0);
    RexNode then = rest.get(1);
    RexNode otherwise = rest.get(2);
    if (test.isA(SqlKind.IS_NOT_NULL) && isValueOf(then, first)) {
      Term others = choose(rest.subList(2, rest.size()), type);
      return Choices.coalesce(type, List.of(Conversions.convert(first, type), others));
    }
    if (rest.size() > 3) {
      return null;
    }
    if (test.isA(SqlKind.IS_NULL) && isValueOf(otherwise, first)) {
      return Choices.coalesce(
          type, List.of(Conversions.convert(first, type), Conversions.convert(then, type)));
    }
    if (test.isA(SqlKind.EQUALS) && Conversions.isNull(then) && isValueOf(otherwise, first)) {
      return nullIf(first, test.getOperands().get(1), type);
    }
    return null;
  }

  private static Term nullIf(RexNode value, RexNode other, ValueType type) {
    RexNode bare = Conversions.bare(value);
    Term term =
        Choices.nullIf(ExpressionCompiler.term(bare), ConditionFunctions.comparable(other, bare));
    return Conversions.convert(term, bare.getType(), type);
  }

  /** Whether a result is the tested value, but for casts that lose nothing. */
  private static boolean isValueOf(RexNode result, RexNode tested) {
    return ExpressionCompiler.isSame(Conversions.bare(result), Conversions.bare(tested));
  }
}
