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
import org.audb.core.internal.expression.Membership;
import org.audb.core.internal.expression.Membership.Member;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.value.ValueType;
import org.audb.planner.internal.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/**
 * The condition that a value lies in a constant set, as IN and BETWEEN say.
 *
 * @param set a set that {@link Connectives} may change
 */
record ValueSet(RexNode subject, RangeSet<Member> set) {

  static Term search(Call call) {
    Sarg<?> sarg = sarg(call.node(1));
    if (!isComparable(call.node(0), call.node(1))) {
      return ExpressionCompiler.term(
          RexUtil.expandSearch(CalciteFunction.BUILDER, null, call.rex()));
    }
    Boolean ifNull = sarg.nullAs == RexUnknownAs.UNKNOWN ? null : sarg.nullAs.toBoolean();
    return Membership.of(call.operand(0), members(sarg, call.node(0)), ifNull);
  }

  /** The set that a comparison with a literal stands for; null for any other condition. */
  static @Nullable ValueSet of(RexNode condition) {
    if (!(condition instanceof RexCall call) || call.getOperands().size() != 2) {
      return null;
    }
    boolean flipped = call.getOperands().get(0) instanceof RexLiteral;
    RexNode subject = call.getOperands().get(flipped ? 1 : 0);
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
    return Membership.of(ExpressionCompiler.term(subject), set, null);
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
