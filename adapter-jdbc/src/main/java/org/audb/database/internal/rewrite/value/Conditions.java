package org.audb.database.internal.rewrite.value;

import static org.audb.database.internal.rewrite.sql.Sql.FALSE;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.or;

import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** The outcomes that comparisons and three-valued logic can have. */
final class Conditions {
  private Conditions() {}

  /** The range of a condition, or null if the kind is none. */
  static @Nullable Range apply(SqlKind kind, List<Range> operands) {
    Range first = operands.get(0);
    Range last = operands.get(operands.size() - 1);
    return switch (kind) {
      case AND -> all(operands);
      case OR -> negate(all(operands.stream().map(Conditions::negate).toList()));
      case NOT -> negate(first);
      case EQUALS -> equal(first, last);
      case NOT_EQUALS -> negate(equal(first, last));
      case LESS_THAN -> less(first, last);
      case GREATER_THAN -> less(last, first);
      case LESS_THAN_OR_EQUAL -> negate(less(last, first));
      case GREATER_THAN_OR_EQUAL -> negate(less(first, last));
      case IS_NOT_DISTINCT_FROM -> same(first, last);
      case IS_DISTINCT_FROM -> negate(same(first, last));
      case IS_NULL -> Range.ofTruth(first.canNull(), first.canValue(), FALSE);
      case IS_NOT_NULL -> Range.ofTruth(first.canValue(), /* canFalse= */ first.canNull(), FALSE);
      case IS_TRUE -> isTrue(first);
      case IS_NOT_TRUE -> negate(isTrue(first));
      case IS_FALSE -> isTrue(negate(first));
      case IS_NOT_FALSE -> negate(isTrue(negate(first)));
      default -> null;
    };
  }

  static Range equal(Range left, Range right) {
    String canDiffer = or(left.reaches(right, true), right.reaches(left, true));
    return Range.ofTruth(
        left.overlaps(right),
        and(left.canValue(), right.canValue(), canDiffer),
        or(left.canNull(), right.canNull()));
  }

  private static Range less(Range left, Range right) {
    String compared = and(left.canValue(), right.canValue());
    return Range.ofTruth(
        and(compared, left.reaches(right, true)),
        and(compared, right.reaches(left, false)),
        or(left.canNull(), right.canNull()));
  }

  private static Range same(Range left, Range right) {
    Range equal = equal(left, right);
    return Range.ofTruth(
        or(equal.ub(), and(left.canNull(), right.canNull())),
        or(
            not(equal.lb()),
            and(left.canNull(), right.canValue()),
            and(left.canValue(), right.canNull())),
        FALSE);
  }

  private static Range isTrue(Range condition) {
    return Range.ofTruth(condition.canTrue(), not(condition.mustTrue()), FALSE);
  }

  private static Range negate(Range condition) {
    return condition.withBounds(
        condition.type(), not(condition.ub()), not(condition.lb()), Range.Shape.CLOSED);
  }

  private static Range all(List<Range> conditions) {
    String noneFalse = and(each(conditions, part -> or(part.canTrue(), part.canNull())));
    return Range.ofTruth(
        and(each(conditions, Range::canTrue)),
        or(each(conditions, Range::canFalse)),
        and(or(each(conditions, Range::canNull)), noneFalse));
  }

  private static List<String> each(List<Range> ranges, Function<Range, String> part) {
    return ranges.stream().map(part).toList();
  }
}
