package org.audb.planner.internal.rex;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.util.List;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUnknownAs;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.RangeSets;
import org.apache.calcite.util.Sarg;
import org.apache.calcite.util.Util;
import org.audb.core.internal.expression.InSet;
import org.audb.core.internal.expression.InSet.Member;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** The condition that a value lies in a constant set, as IN and BETWEEN say. */
record ValueSet(RexNode subject, RangeSet<Member> set) {

  static Term search(FunctionCall call) {
    Sarg<?> sarg = sarg(call.node(1));
    if (!isComparable(call.node(0), call.node(1))) {
      return ExpressionCompiler.term(
          RexUtil.expandSearch(CalciteFunction.BUILDER, null, call.rex()));
    }
    Boolean ifNull = sarg.nullAs == RexUnknownAs.UNKNOWN ? null : sarg.nullAs.toBoolean();
    return InSet.of(call.operand(0), members(sarg, call.node(0)), ifNull);
  }

  /** The set that comparisons of one value with literals stand for; null for other conditions. */
  static @Nullable ValueSet of(RexNode condition) {
    if (!(condition instanceof RexCall call)) {
      return null;
    }
    if (!call.isA(SqlKind.AND) && !call.isA(SqlKind.OR) && !call.isA(SqlKind.NOT)) {
      return call.getOperands().size() == 2 ? ofComparison(call) : null;
    }
    ValueSet all = of(call.getOperands().get(0));
    if (all == null) {
      return null;
    }
    for (RexNode operand : Util.skip(call.getOperands())) {
      ValueSet next = of(operand);
      if (next == null || !next.subject.equals(all.subject)) {
        return null;
      }
      all.connect(call.getKind(), next);
    }
    return call.isA(SqlKind.NOT)
        ? new ValueSet(all.subject, TreeRangeSet.create(all.set.complement()))
        : all;
  }

  /** Changes this set to its AND or OR with another. */
  void connect(SqlKind connective, ValueSet other) {
    if (connective == SqlKind.AND) {
      set.removeAll(other.set.complement());
    } else {
      set.addAll(other.set);
    }
  }

  ValueSet copy() {
    return new ValueSet(subject, TreeRangeSet.create(set));
  }

  private static @Nullable ValueSet ofComparison(RexCall call) {
    boolean flipped = call.getOperands().get(0) instanceof RexLiteral;
    RexNode subject = Conversions.bare(call.getOperands().get(flipped ? 1 : 0));
    if (!call.isA(SqlKind.BINARY_COMPARISON)
        || !(call.getOperands().get(flipped ? 0 : 1) instanceof RexLiteral literal)
        || literal.isNull()
        || !isComparable(subject, literal)
        || !ExpressionCompiler.isSame(subject, subject)) {
      return null;
    }
    Member value = member(requireNonNull(Literals.value(literal)), subject);
    RangeSet<Member> set = TreeRangeSet.create();
    switch (flipped ? call.getKind().reverse() : call.getKind()) {
      case EQUALS -> set.add(Range.singleton(value));
      case NOT_EQUALS -> set.addAll(List.of(Range.lessThan(value), Range.greaterThan(value)));
      case LESS_THAN -> set.add(Range.lessThan(value));
      case LESS_THAN_OR_EQUAL -> set.add(Range.atMost(value));
      case GREATER_THAN -> set.add(Range.greaterThan(value));
      case GREATER_THAN_OR_EQUAL -> set.add(Range.atLeast(value));
      default -> {
        return null;
      }
    }
    return new ValueSet(subject, set);
  }

  Term term() {
    return InSet.of(ExpressionCompiler.term(subject), set, null);
  }

  private static Sarg<?> sarg(RexNode literal) {
    return requireNonNull(((RexLiteral) literal).getValueAs(Sarg.class));
  }

  private static <C extends Comparable<C>> RangeSet<Member> members(Sarg<C> sarg, RexNode subject) {
    return RangeSets.copy(sarg.rangeSet, value -> member(Literals.plain(value), subject));
  }

  private static Member member(Object value, RexNode subject) {
    boolean real = SqlTypes.toValueType(subject.getType()).equals(ValueType.DOUBLE);
    return new Member(real ? (Object) (((Number) value).doubleValue() + 0.0) : value);
  }

  private static boolean isComparable(RexNode subject, RexNode constant) {
    ValueType own = SqlTypes.toValueType(subject.getType());
    ValueType other = SqlTypes.toValueType(constant.getType());
    return own.equals(other)
        ? !own.equals(ValueType.OTHER)
        : own.isNumber() && other.isExactNumber();
  }
}
