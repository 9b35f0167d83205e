package org.audb.database.internal.rewrite.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.database.internal.rewrite.value.SqlRange;
import org.audb.database.internal.rewrite.value.SqlValue;
import org.audb.planner.internal.join.JoinConditions;

/**
 * EXISTS, IN and ANY, as a search of the right rows for each left row. The two are joined, and each
 * left row counts its certain, guessed and possible matches.
 */
public final class SearchRewrite {
  private final SqlRelation left;
  private final SqlRelation right;
  private final RexBuilder rex;
  private final ConstantEvaluator constants;

  /** The left rows, with the outcomes of the searches so far in reach. */
  private StepRows rows;

  /** Whether a left row has a match in every world, in the guess world, and in some world. */
  private record SearchOutcome(Expr certain, Expr guessed, Expr possible) {
    static final SearchOutcome NEVER = new SearchOutcome(Sql.FALSE, Sql.FALSE, Sql.FALSE);

    SearchOutcome or(SearchOutcome other) {
      return new SearchOutcome(
          Sql.or(certain, other.certain),
          Sql.or(guessed, other.guessed),
          Sql.or(possible, other.possible));
    }
  }

  public SearchRewrite(
      SqlRelation left, SqlRelation right, RexBuilder rex, ConstantEvaluator constants) {
    this.left = left.identified();
    this.right = right;
    this.rex = rex;
    this.constants = constants;
    this.rows = this.left.rows();
  }

  /** The left rows that have a match. */
  public SqlRelation matched(List<RexNode> conditions) {
    SearchOutcome found = search(conditions);
    return left.with(rows, left.columns()).filter(found.certain, found.guessed, found.possible);
  }

  /** The left rows that have none. The last condition of a NOT IN also takes what is unknown. */
  public SqlRelation unmatched(List<RexNode> conditions) {
    int last = conditions.size() - 1;
    SearchOutcome found;
    if (last >= 0 && conditions.get(last).isA(SqlKind.IS_NOT_FALSE)) {
      List<RexNode> others = conditions.subList(0, last);
      List<RexNode> comparison = ((RexCall) conditions.get(last)).getOperands();
      found = search(both(others, comparison)).or(unknown(others, comparison));
    } else {
      found = search(conditions);
    }
    return left.with(rows, left.columns())
        .filter(Sql.not(found.possible), Sql.not(found.guessed), Sql.not(found.certain));
  }

  /** The left rows, and whether a right row that meets the conditions passes the comparisons. */
  public SqlRelation marked(List<RexNode> conditions, List<RexNode> comparisons) {
    SearchOutcome found = search(both(conditions, comparisons));
    SearchOutcome unknown = unknown(conditions, comparisons);
    Expr otherwise =
        Sql.when(unknown.guessed, rows.target().literal(ValueType.BOOLEAN, null), Sql.FALSE);
    Expr guess = Sql.when(found.guessed, Sql.TRUE, otherwise);
    SqlValue mark =
        found.certain.equals(found.possible) && unknown.certain.equals(unknown.possible)
            ? SqlValue.point(ValueType.BOOLEAN, guess, !unknown.equals(SearchOutcome.NEVER))
            : new SqlValue(
                guess,
                SqlRange.ofTruth(
                    found.possible,
                    Sql.not(found.or(unknown).certain),
                    Sql.and(unknown.possible, Sql.not(found.certain))));
    return left.with(
        rows,
        both(
            left.columns(),
            List.of(
                mark.definedIn(rows, "found").withGuessInBounds(rows, left.counts().isGuessed()))));
  }

  /**
   * A search that finds the rows whose comparisons are unknown, and maybe those where they are
   * true. For one comparison it looks for a NULL on either side, which saves pairing all rows.
   */
  private SearchOutcome unknown(List<RexNode> conditions, List<RexNode> comparisons) {
    SearchOutcome found = SearchOutcome.NEVER;
    if (comparisons.stream().noneMatch(test -> test.getType().isNullable())) {
      return found;
    }
    if (comparisons.size() > 1 || !comparisons.get(0).isA(SqlKind.BINARY_COMPARISON)) {
      return search(both(conditions, JoinConditions.notFalse(rex, comparisons)));
    }
    for (RexNode operand : ((RexCall) comparisons.get(0)).getOperands()) {
      if (operand.getType().isNullable()) {
        found =
            found.or(
                search(
                    both(conditions, List.of(rex.makeCall(SqlStdOperatorTable.IS_NULL, operand)))));
      }
    }
    return found;
  }

  private SearchOutcome search(List<RexNode> conditions) {
    int width = left.columns().size();
    List<RexNode> own = new ArrayList<>();
    List<RexNode> joined = new ArrayList<>();
    for (RexNode condition : conditions) {
      if (RelOptUtil.InputFinder.bits(condition).intersects(ImmutableBitSet.range(width))) {
        joined.add(condition);
      } else {
        own.add(RexUtil.shift(condition, -width));
      }
    }
    ImmutableBitSet read =
        RelOptUtil.InputFinder.bits(joined, null).except(ImmutableBitSet.range(width));
    SqlRelation candidates = distinct(right.filter(own, constants), read.shift(-width));
    SqlRelation matches = new JoinRewrite(left, candidates, constants).matches(joined);
    SqlCounts counts = matches.counts().times(candidates.counts());

    StepRows groups = matches.rows().group("matches", List.of(left.id()));
    StepRows found = groups.sealed("matches");
    Expr id = found.column("id", left.id());
    rows = rows.leftJoin("found", found, Sql.equal(left.id(), id));
    Expr possible = rows.column("possible", Sql.not(Sql.isNull(id)));
    if (counts.lb().equals(counts.ub())) {
      return new SearchOutcome(possible, possible, possible);
    }
    return new SearchOutcome(
        any(groups, found, counts.isCertain()), any(groups, found, counts.isGuessed()), possible);
  }

  private Expr any(StepRows groups, StepRows found, Expr condition) {
    Expr count = found.column("matches", groups.take("matches", SqlFold.count(condition)));
    return rows.column("found", Sql.isPositive(Sql.coalesce(count, Sql.ZERO)));
  }

  /**
   * One row for those whose cells are alike in the columns that are read; the rest are not kept.
   */
  private static SqlRelation distinct(SqlRelation input, ImmutableBitSet read) {
    StepRows source = input.rows().sealed("searched");
    List<Expr> keys = new ArrayList<>();
    List<SqlValue> columns = new ArrayList<>(input.columns());
    for (int index : read) {
      SqlValue value = columns.get(index).definedIn(source, "key");
      SqlRange range = value.range();
      Stream.of(value.guess(), range.lb(), range.ub(), range.canNull(), range.canValue())
          .forEach(part -> keys.addAll(part.columns()));
      columns.set(index, value);
    }
    SqlCounts counts = input.counts().definedIn(source);
    Expr nothing = source.column("alike", Sql.ZERO);
    keys.add(nothing);
    List<Expr> distinct = keys.stream().distinct().toList();
    StepRows groups = source.group("searched", distinct);
    SqlCounts exists =
        counts.lb().equals(counts.ub())
            ? SqlCounts.ONES
            : new SqlCounts(
                Sql.flag(Sql.isPositive(groups.take("certain", SqlFold.count(counts.isCertain())))),
                Sql.flag(Sql.isPositive(groups.take("guessed", SqlFold.count(counts.isGuessed())))),
                Sql.ONE);
    return SqlRelation.ordered(
        groups,
        columns,
        exists.definedIn(groups),
        distinct.stream().map(OrderItem::ascending).toList());
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
