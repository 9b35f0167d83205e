package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.FALSE;
import static org.audb.database.internal.rewrite.sql.Sql.ONE;
import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.ZERO;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.coalesce;
import static org.audb.database.internal.rewrite.sql.Sql.isPositive;
import static org.audb.database.internal.rewrite.sql.Sql.less;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import java.util.Set;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.SqlRange;
import org.audb.database.internal.rewrite.value.SqlValue;
import org.jspecify.annotations.Nullable;

/** COUNT, SUM, MIN, MAX and AVG of one argument, over the members of a group or frame. */
final class AggregateRewrite {
  /** The argument of COUNT(*). */
  static final SqlValue STAR = SqlValue.point(ValueType.INTEGER, ONE, false);

  private static final Set<SqlKind> KINDS =
      Set.of(SqlKind.COUNT, SqlKind.SUM, SqlKind.MIN, SqlKind.MAX, SqlKind.AVG);

  private final MemberFolds members;
  private final @Nullable FrameSizes sizes;
  private final StepRows output;
  private final Target target;
  private final SqlValue argument;
  private final SqlRange range;
  private final boolean alwaysHasValue;

  private AggregateRewrite(MemberFolds members, @Nullable FrameSizes sizes, SqlValue argument) {
    this.sizes = sizes;
    this.members = members;
    this.output = members.output();
    this.target = output.target();
    this.argument = argument;
    this.range = argument.range();
    this.alwaysHasValue = members.isNeverEmpty() && !range.isNullable();
  }

  /** Refuses any other function. */
  static void check(SqlAggFunction function) {
    if (!KINDS.contains(function.getKind())) {
      throw Target.refuse(
          function.getKind() == SqlKind.SINGLE_VALUE
              ? "A subquery that stands for a value, and is no aggregate without GROUP BY,"
              : function.getName());
    }
  }

  static SqlValue of(
      SqlAggFunction function,
      ValueType type,
      SqlValue argument,
      MemberFolds members,
      @Nullable FrameSizes sizes) {
    SqlKind kind = function.getKind();
    boolean adds = kind == SqlKind.SUM || kind == SqlKind.AVG;
    if (adds && !argument.type().isNumber()) {
      throw Target.refuse(function.getName() + " of " + argument.type());
    }
    return new AggregateRewrite(members, sizes, argument).apply(kind, type);
  }

  private SqlValue apply(SqlKind kind, ValueType type) {
    String stem = kind.lowerName;
    Expr guess = output.define(stem, guess(kind, type));
    if (members.isExact() && range.isPoint()) {
      return SqlValue.point(type, guess, kind != SqlKind.COUNT && !alwaysHasValue);
    }
    if (kind == SqlKind.COUNT) {
      return SqlValue.count(leastCount(), guess, mostCount()).definedIn(output, stem);
    }
    Expr lb = throughInfinities(kind, bound(kind, type, true), true);
    Expr ub = throughInfinities(kind, bound(kind, type, false), false);
    if (type.equals(ValueType.DOUBLE) && kind != SqlKind.MIN && kind != SqlKind.MAX) {
      // Sums in different orders round differently. That must not open a point or expose the guess.
      Expr settled =
          Sql.equal(
              members.possible(SqlFold.count(TRUE)),
              members.certain(SqlFold.count(range.isSingle())));
      lb = output.define("lb", when(Sql.or(settled, less(guess, lb)), guess, lb));
      ub = when(Sql.or(settled, less(ub, guess)), guess, when(less(ub, lb), lb, ub));
    }
    Expr canNull = alwaysHasValue ? FALSE : Sql.equal(leastCount(), ZERO);
    Expr canValue = alwaysHasValue ? TRUE : isPositive(mostCount());
    SqlRange.Shape shape = range.shape().with(SqlRange.Shape.CLOSED);
    return new SqlValue(guess, new SqlRange(type, lb, ub, canNull, canValue, shape))
        .definedIn(output, stem);
  }

  private Expr guess(SqlKind kind, ValueType type) {
    Expr value = argument.guess();
    if (kind == SqlKind.MIN || kind == SqlKind.MAX) {
      return members.guessed(extreme(value, kind == SqlKind.MIN));
    }
    Expr count = members.guessed(SqlFold.count(not(argument.guessIsNull())));
    if (kind == SqlKind.COUNT) {
      return count;
    }
    Expr sum = members.guessed(SqlFold.sum(sumType(kind, type), value));
    Expr any = alwaysHasValue ? TRUE : isPositive(count);
    return when(any, kind == SqlKind.SUM ? Sql.cast(sum, type) : ratio(sum, count));
  }

  private Expr bound(SqlKind kind, ValueType type, boolean lower) {
    Expr open = range.lacks(lower);
    Expr bounded =
        open.equals(FALSE) ? TRUE : Sql.equal(members.possible(SqlFold.count(open)), ZERO);
    Expr farthest = members.possible(extreme(range.boundOrNull(lower), lower));
    if (kind == SqlKind.MIN || kind == SqlKind.MAX) {
      if (lower == (kind == SqlKind.MIN)) {
        return when(bounded, farthest);
      }
      Expr sure = members.certain(extreme(when(not(range.canNull()), range.bound(lower)), !lower));
      return coalesce(sure, when(bounded, farthest));
    }
    Expr sum = output.define("sum", extremeSum(sumType(kind, type), lower));
    if (kind == SqlKind.AVG) {
      Expr fewest = target.greatest(leastCount(), ONE);
      Expr most = target.greatest(mostCount(), ONE);
      Expr mean = output.define("mean", ratio(sum, when(isBeyond(sum, ZERO, lower), fewest, most)));
      Expr single = Sql.cast(farthest, ValueType.DOUBLE);
      return output.define(
          "mean", when(bounded, when(isBeyond(mean, single, lower), single, mean)));
    }
    if (!alwaysHasValue) {
      // A sum that is not NULL has a term. If all terms have one sign, that keeps it from zero.
      sum =
          when(and(isBeyond(ZERO, farthest, lower), isBeyond(sum, farthest, lower)), farthest, sum);
    }
    return output.define("sum", when(bounded, Sql.cast(sum, type)));
  }

  /** A sum with an infinite term can be NaN, and a missing bound must not hide such a member. */
  private Expr throughInfinities(SqlKind kind, Expr bound, boolean lower) {
    boolean adds = kind == SqlKind.SUM || kind == SqlKind.AVG;
    Expr infinite = adds || range.isOpen() ? range.isInfinite(target) : FALSE;
    if (infinite.equals(FALSE)) {
      return bound;
    }
    Expr any = isPositive(members.possible(SqlFold.count(infinite)));
    Expr end = SqlRange.outermost(target, lower);
    return output.define("bound", adds ? when(any, end, bound) : coalesce(bound, when(any, end)));
  }

  private Expr extremeSum(ValueType type, boolean lower) {
    Expr term = term(lower);
    if (sizes != null) {
      return sizes.extremeSum(type, term, lower);
    }
    SqlFold sum = SqlFold.sum(type, term);
    if (members.isExact()) {
      return members.certain(sum);
    }
    Expr helps = isBeyond(term, ZERO, lower);
    return Sql.plus(members.possible(sum.where(helps)), members.certain(sum.where(not(helps))));
  }

  /** The least or most that a member adds to a sum. NULL adds nothing. */
  private Expr term(boolean lower) {
    Expr bound = range.bound(lower);
    Expr term = range.isOpen() ? coalesce(bound, ZERO) : bound;
    Expr nothing =
        Sql.or(not(range.canValue()), and(range.canNull(), isBeyond(ZERO, bound, lower)));
    return members.input().define("term", when(nothing, ZERO, term));
  }

  private Expr leastCount() {
    Expr sure = members.certain(SqlFold.count(not(range.canNull())));
    Expr size = sizes != null ? sizes.least() : members.hasSomeMember() ? ONE : ZERO;
    if (!size.equals(ZERO)) {
      sure =
          target.greatest(sure, Sql.minus(size, members.possible(SqlFold.count(range.canNull()))));
    }
    return output.define("least", sure);
  }

  private Expr mostCount() {
    Expr all = members.possible(SqlFold.count(range.canValue()));
    if (sizes != null) {
      Expr empty = members.certain(SqlFold.count(not(range.canValue())));
      all = target.least(all, Sql.minus(sizes.most(), empty));
    }
    return output.define("most", all);
  }

  private SqlFold extreme(Expr value, boolean least) {
    return least ? SqlFold.min(argument.type(), value) : SqlFold.max(argument.type(), value);
  }

  /** The sum behind an average must not overflow where the average does not. */
  private ValueType sumType(SqlKind kind, ValueType result) {
    ValueType type = argument.type();
    if (kind == SqlKind.SUM || !type.isInteger()) {
      return kind == SqlKind.SUM ? result : type;
    }
    return type.equals(ValueType.BIGINT) ? ValueType.decimal(0) : ValueType.BIGINT;
  }

  private Expr ratio(Expr sum, Expr count) {
    return Sql.divide(Sql.cast(sum, ValueType.DOUBLE), count);
  }

  /** Whether the first is below the second, for a lower bound, or above it, for an upper. */
  private static Expr isBeyond(Expr first, Expr second, boolean lower) {
    return lower ? less(first, second) : less(second, first);
  }
}
