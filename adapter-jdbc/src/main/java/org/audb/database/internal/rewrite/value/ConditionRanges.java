package org.audb.database.internal.rewrite.value;

import static org.audb.database.internal.rewrite.sql.Sql.FALSE;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.or;

import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.SqlKind;
import org.audb.database.internal.rewrite.sql.Expr;
import org.jspecify.annotations.Nullable;

/** The outcomes that comparisons and three-valued logic can have. */
final class ConditionRanges {
  private ConditionRanges() {}

  /** The range of a condition, or null if the kind is none. */
  static @Nullable SqlRange apply(SqlKind kind, List<SqlRange> operands) {
    SqlRange first = operands.get(0);
    SqlRange last = operands.get(operands.size() - 1);
    return switch (kind) {
      case AND -> all(operands);
      case OR -> negate(all(operands.stream().map(ConditionRanges::negate).toList()));
      case NOT -> negate(first);
      case EQUALS -> equal(first, last);
      case NOT_EQUALS -> negate(equal(first, last));
      case LESS_THAN -> less(first, last);
      case GREATER_THAN -> less(last, first);
      case LESS_THAN_OR_EQUAL -> negate(less(last, first));
      case GREATER_THAN_OR_EQUAL -> negate(less(first, last));
      case IS_NOT_DISTINCT_FROM -> same(first, last);
      case IS_DISTINCT_FROM -> negate(same(first, last));
      case IS_NULL -> SqlRange.ofTruth(first.canNull(), first.canValue(), FALSE);
      case IS_NOT_NULL ->
          SqlRange.ofTruth(first.canValue(), /* canFalse= */ first.canNull(), FALSE);
      case IS_TRUE -> isTrue(first);
      case IS_NOT_TRUE -> negate(isTrue(first));
      case IS_FALSE -> isTrue(negate(first));
      case IS_NOT_FALSE -> negate(isTrue(negate(first)));
      default -> null;
    };
  }

  static SqlRange equal(SqlRange left, SqlRange right) {
    Expr canDiffer = or(left.reaches(right, true), right.reaches(left, true));
    return SqlRange.ofTruth(
        left.overlaps(right),
        and(left.canValue(), right.canValue(), canDiffer),
        or(left.canNull(), right.canNull()));
  }

  private static SqlRange less(SqlRange left, SqlRange right) {
    Expr compared = and(left.canValue(), right.canValue());
    return SqlRange.ofTruth(
        and(compared, left.reaches(right, true)),
        and(compared, right.reaches(left, false)),
        or(left.canNull(), right.canNull()));
  }

  private static SqlRange same(SqlRange left, SqlRange right) {
    SqlRange equal = equal(left, right);
    return SqlRange.ofTruth(
        or(equal.ub(), and(left.canNull(), right.canNull())),
        or(
            not(equal.lb()),
            and(left.canNull(), right.canValue()),
            and(left.canValue(), right.canNull())),
        FALSE);
  }

  private static SqlRange isTrue(SqlRange condition) {
    return SqlRange.ofTruth(condition.canTrue(), not(condition.mustTrue()), FALSE);
  }

  private static SqlRange negate(SqlRange condition) {
    return condition.withBounds(
        condition.type(), not(condition.ub()), not(condition.lb()), SqlRange.Shape.CLOSED);
  }

  private static SqlRange all(List<SqlRange> conditions) {
    Expr noneFalse = and(each(conditions, part -> or(part.canTrue(), part.canNull())));
    return SqlRange.ofTruth(
        and(each(conditions, SqlRange::canTrue)),
        or(each(conditions, SqlRange::canFalse)),
        and(or(each(conditions, SqlRange::canNull)), noneFalse));
  }

  private static List<Expr> each(List<SqlRange> ranges, Function<SqlRange, Expr> part) {
    return ranges.stream().map(part).toList();
  }
}
