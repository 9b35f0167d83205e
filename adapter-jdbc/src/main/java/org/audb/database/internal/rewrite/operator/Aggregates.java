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
import org.audb.database.internal.rewrite.sql.Fold;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.Range;
import org.audb.database.internal.rewrite.value.Value;
import org.jspecify.annotations.Nullable;

/** COUNT, SUM, MIN, MAX and AVG of one argument, over the members of a group or frame. */
final class Aggregates {
  /** The argument of COUNT(*). */
  static final Value STAR = Value.point(ValueType.INTEGER, ONE, false);

  private static final Set<SqlKind> KINDS =
      Set.of(SqlKind.COUNT, SqlKind.SUM, SqlKind.MIN, SqlKind.MAX, SqlKind.AVG);

  private final Members members;
  private final @Nullable FrameSizes sizes;
  private final Rows output;
  private final Target target;
  private final Value argument;
  private final Range range;
  private final boolean alwaysHasValue;

  private Aggregates(Members members, @Nullable FrameSizes sizes, Value argument) {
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
      throw Target.refuse(function.getName());
    }
  }

  static Value of(
      SqlAggFunction function,
      ValueType type,
      Value argument,
      Members members,
      @Nullable FrameSizes sizes) {
    SqlKind kind = function.getKind();
    boolean adds = kind == SqlKind.SUM || kind == SqlKind.AVG;
    if (adds && !argument.type().isNumber()) {
      throw Target.refuse(function.getName() + " of " + argument.type());
    }
    return new Aggregates(members, sizes, argument).apply(kind, type);
  }

  private Value apply(SqlKind kind, ValueType type) {
    String stem = kind.lowerName;
    String guess = output.define(stem, guess(kind, type));
    if (members.isExact() && range.isPoint()) {
      return Value.point(type, guess, kind != SqlKind.COUNT && !alwaysHasValue);
    }
    if (kind == SqlKind.COUNT) {
      return Value.count(leastCount(), guess, mostCount()).definedIn(output, stem);
    }
    String lb = throughInfinities(kind, bound(kind, type, true), true);
    String ub = throughInfinities(kind, bound(kind, type, false), false);
    if (type.equals(ValueType.DOUBLE) && kind != SqlKind.MIN && kind != SqlKind.MAX) {
      // Sums in different orders round differently. That must not open a point or expose the guess.
      String settled =
          Sql.equal(
              members.possible(Fold.count(TRUE)), members.certain(Fold.count(range.isSingle())));
      lb = output.define("lb", when(Sql.or(settled, less(guess, lb)), guess, lb));
      ub = when(Sql.or(settled, less(ub, guess)), guess, when(less(ub, lb), lb, ub));
    }
    String canNull = alwaysHasValue ? FALSE : Sql.equal(leastCount(), ZERO);
    String canValue = alwaysHasValue ? TRUE : isPositive(mostCount());
    Range.Shape shape = range.shape().with(Range.Shape.CLOSED);
    return new Value(guess, new Range(type, lb, ub, canNull, canValue, shape))
        .definedIn(output, stem);
  }

  private String guess(SqlKind kind, ValueType type) {
    String value = argument.guess();
    if (kind == SqlKind.MIN || kind == SqlKind.MAX) {
      return members.guessed(extreme(value, kind == SqlKind.MIN));
    }
    String count = members.guessed(Fold.count(not(argument.guessIsNull())));
    if (kind == SqlKind.COUNT) {
      return count;
    }
    String sum = members.guessed(Fold.sum(sumType(kind, type), value));
    String any = alwaysHasValue ? TRUE : isPositive(count);
    return when(any, kind == SqlKind.SUM ? target.cast(sum, type) : ratio(sum, count));
  }

  private String bound(SqlKind kind, ValueType type, boolean lower) {
    String open = range.lacks(lower);
    String bounded =
        open.equals(FALSE) ? TRUE : Sql.equal(members.possible(Fold.count(open)), ZERO);
    String farthest = members.possible(extreme(range.boundOrNull(lower), lower));
    if (kind == SqlKind.MIN || kind == SqlKind.MAX) {
      if (lower == (kind == SqlKind.MIN)) {
        return when(bounded, farthest);
      }
      String sure =
          members.certain(extreme(when(not(range.canNull()), range.bound(lower)), !lower));
      return coalesce(sure, when(bounded, farthest));
    }
    String sum = output.define("sum", extremeSum(sumType(kind, type), lower));
    if (kind == SqlKind.AVG) {
      String fewest = target.greatest(leastCount(), ONE);
      String most = target.greatest(mostCount(), ONE);
      String mean =
          output.define("mean", ratio(sum, when(isBeyond(sum, ZERO, lower), fewest, most)));
      String single = target.cast(farthest, ValueType.DOUBLE);
      return output.define(
          "mean", when(bounded, when(isBeyond(mean, single, lower), single, mean)));
    }
    if (!alwaysHasValue) {
      // A sum that is not NULL has a term. If all terms have one sign, that keeps it from zero.
      sum =
          when(and(isBeyond(ZERO, farthest, lower), isBeyond(sum, farthest, lower)), farthest, sum);
    }
    return output.define("sum", when(bounded, target.cast(sum, type)));
  }

  /** A sum with an infinite term can be NaN, and a missing bound must not hide such a member. */
  private String throughInfinities(SqlKind kind, String bound, boolean lower) {
    boolean adds = kind == SqlKind.SUM || kind == SqlKind.AVG;
    String infinite = adds || range.isOpen() ? range.isInfinite(target) : FALSE;
    if (infinite.equals(FALSE)) {
      return bound;
    }
    String any = isPositive(members.possible(Fold.count(infinite)));
    String end = Range.outermost(target, lower);
    return output.define("bound", adds ? when(any, end, bound) : coalesce(bound, when(any, end)));
  }

  private String extremeSum(ValueType type, boolean lower) {
    String term = term(lower);
    if (sizes != null) {
      return sizes.extremeSum(type, term, lower);
    }
    Fold sum = Fold.sum(type, term);
    if (members.isExact()) {
      return members.certain(sum);
    }
    String helps = isBeyond(term, ZERO, lower);
    return Sql.plus(members.possible(sum.where(helps)), members.certain(sum.where(not(helps))));
  }

  /** The least or most that a member adds to a sum. NULL adds nothing. */
  private String term(boolean lower) {
    String bound = range.bound(lower);
    String term = range.isOpen() ? coalesce(bound, ZERO) : bound;
    String nothing =
        Sql.or(not(range.canValue()), and(range.canNull(), isBeyond(ZERO, bound, lower)));
    return members.input().define("term", when(nothing, ZERO, term));
  }

  private String leastCount() {
    String sure = members.certain(Fold.count(not(range.canNull())));
    String size = sizes != null ? sizes.least() : members.hasSomeMember() ? ONE : ZERO;
    if (!size.equals(ZERO)) {
      sure = target.greatest(sure, Sql.minus(size, members.possible(Fold.count(range.canNull()))));
    }
    return output.define("least", sure);
  }

  private String mostCount() {
    String all = members.possible(Fold.count(range.canValue()));
    if (sizes != null) {
      String empty = members.certain(Fold.count(not(range.canValue())));
      all = target.least(all, Sql.minus(sizes.most(), empty));
    }
    return output.define("most", all);
  }

  private Fold extreme(String value, boolean least) {
    return least ? Fold.min(argument.type(), value) : Fold.max(argument.type(), value);
  }

  /** The sum behind an average must not overflow where the average does not. */
  private ValueType sumType(SqlKind kind, ValueType result) {
    ValueType type = argument.type();
    if (kind == SqlKind.SUM || !type.isInteger()) {
      return kind == SqlKind.SUM ? result : type;
    }
    return type.equals(ValueType.BIGINT) ? ValueType.decimal(0) : ValueType.BIGINT;
  }

  private String ratio(String sum, String count) {
    return Sql.infix(target.cast(sum, ValueType.DOUBLE), "/", count);
  }

  /** Whether the first is below the second, for a lower bound, or above it, for an upper. */
  private static String isBeyond(String first, String second, boolean lower) {
    return lower ? less(first, second) : less(second, first);
  }
}
