package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.ZERO;
import static org.audb.database.internal.rewrite.sql.Sql.equal;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.operator.EndpointSweep.Edge;
import org.audb.database.internal.rewrite.operator.OverlapJoin.Interval;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.database.internal.rewrite.value.ExpressionRewrite;
import org.audb.database.internal.rewrite.value.SqlValue;
import org.audb.dialect.internal.logical.Conditions;

/** Inner and outer joins. Equalities become equi-joins, on buckets if their values have bounds. */
public final class JoinRewrite {
  private static final int BUCKET_WIDTH = 2;

  private final SqlRelation left;
  private final SqlRelation right;
  private final List<SqlValue> columns;
  private final ConstantEvaluator constants;

  /** Two values that must be equal, one from each side. */
  private record Equality(SqlValue left, SqlValue right) {
    boolean isPoint() {
      return left.isPoint() && right.isPoint();
    }
  }

  public JoinRewrite(SqlRelation left, SqlRelation right, ConstantEvaluator constants) {
    this.left = left.identified();
    this.right = right.identified();
    this.columns = concat(left.columns(), right.columns());
    this.constants = constants;
  }

  public SqlRelation join(JoinRelType type, List<RexNode> conditions) {
    if (!type.projectsRight() || type.name().contains("ASOF")) {
      throw Target.refuse("A join of type " + type);
    }
    SqlRelation candidates = candidates(conditions);
    if (type == JoinRelType.INNER) {
      return candidates.filter(conditions, constants);
    }
    SqlRelation matches = tested(candidates, conditions);
    SqlCounts all = candidates.counts().times(matches.counts());
    List<SqlRelation> parts = new ArrayList<>();
    parts.add(
        matches
            .with(matches.rows(), withIds(columns, left.id(), right.id()))
            .with(matches.rows(), all));
    if (type.generatesNullsOnRight()) {
      parts.add(unmatched(left, right, matches));
    }
    if (type.generatesNullsOnLeft()) {
      parts.add(unmatched(right, left, matches));
    }
    UnionRewrite union = new UnionRewrite(parts);
    List<SqlValue> merged =
        union.columns(parts.get(0).columns().stream().map(SqlValue::type).toList());
    List<OrderItem> byIds =
        merged.stream().skip(columns.size()).map(id -> OrderItem.ascending(id.guess())).toList();
    return SqlRelation.ordered(
        union.rows(), merged.subList(0, columns.size()), union.counts(), byIds);
  }

  /** The pairs that can match, each counted by its conditions alone. */
  SqlRelation matches(List<RexNode> conditions) {
    return tested(candidates(conditions), conditions);
  }

  /** A match is as certain as its condition and the other side's row, so those are kept apart. */
  private SqlRelation tested(SqlRelation candidates, List<RexNode> conditions) {
    SqlCounts once = new SqlCounts(Sql.ONE, Sql.flag(candidates.counts().isGuessed()), Sql.ONE);
    return candidates.with(candidates.rows(), once).filter(conditions, constants);
  }

  private SqlRelation candidates(List<RexNode> conditions) {
    StepRows pairs = pairs(conditions);
    SqlCounts counts = left.counts().times(right.counts()).definedIn(pairs);
    return SqlRelation.ordered(pairs, columns, counts, concat(left.order(), right.order()));
  }

  /** All pairs that can match, and maybe more. */
  private StepRows pairs(List<RexNode> conditions) {
    List<Equality> equalities = new ArrayList<>();
    for (int index = 0; index < conditions.size(); index++) {
      // A key is computed for all rows, but an earlier condition may be there to keep it from
      // failing.
      if (index == 0 || Conditions.canMoveDown(conditions.get(index))) {
        addEquality(conditions.get(index), equalities);
      }
    }
    if (equalities.stream().allMatch(Equality::isPoint)) {
      List<Expr> tests =
          equalities.stream().map(pair -> equal(pair.left.guess(), pair.right.guess())).toList();
      return left.rows().join("join", right.rows(), Sql.and(tests));
    }
    equalities.sort(Comparator.comparing(pair -> !pair.isPoint()));
    UnionRewrite union =
        new UnionRewrite(
            List.of(
                withValues(left, equalities.stream().map(Equality::left).toList()),
                withValues(right, equalities.stream().map(Equality::right).toList())));
    List<SqlValue> keys = union.columns(equalities.stream().map(pair -> pair.left.type()).toList());
    Expr side = union.branch();
    Expr id = union.id();
    Expr entry = union.rows().column("entry", Sql.plus(Sql.times(id, Sql.TWO), side));
    EndpointSweep sweep =
        new EndpointSweep(
            union.rows(),
            List.of(),
            entry,
            keys.stream().map(BoundedKey::ascending).toList(),
            List.of());
    Expr first = sweep.number(Edge.START, true);
    Expr last = sweep.number(Edge.END, true);
    OverlapJoin join =
        new OverlapJoin(
            new Interval(sweep.output().filter("left", equal(side, ZERO)), first, last),
            new Interval(sweep.output().filter("right", equal(side, Sql.ONE)), first, last),
            BUCKET_WIDTH);
    Expr other = join.fromRight(id);
    Expr overlap =
        Sql.and(Sql.atMost(first, join.fromRight(last)), Sql.atMost(join.fromRight(first), last));
    return left.rows()
        .join("join", join.on(overlap), equal(left.id(), id))
        .join("join", right.rows(), equal(other, right.id()));
  }

  /** NULL matches nothing, so only the other values of the keys are of interest. */
  private static SqlRelation withValues(SqlRelation side, List<SqlValue> keys) {
    StepRows rows =
        side.rows()
            .filter("keys", Sql.and(keys.stream().map(key -> key.range().canValue()).toList()));
    return side.with(
        rows,
        keys.stream().map(key -> new SqlValue(key.range().lb(), key.range().neverNull())).toList());
  }

  private void addEquality(RexNode condition, List<Equality> equalities) {
    if (!condition.isA(SqlKind.EQUALS)) {
      return;
    }
    List<RexNode> operands = new ArrayList<>(((RexCall) condition).getOperands());
    ImmutableBitSet leftColumns = ImmutableBitSet.range(left.columns().size());
    if (!leftColumns.contains(RelOptUtil.InputFinder.bits(operands.get(0)))) {
      Collections.reverse(operands);
    }
    ImmutableBitSet first = RelOptUtil.InputFinder.bits(operands.get(0));
    ImmutableBitSet second = RelOptUtil.InputFinder.bits(operands.get(1));
    if (!first.isEmpty()
        && leftColumns.contains(first)
        && !second.isEmpty()
        && !leftColumns.intersects(second)) {
      SqlValue one = over(left).value(operands.get(0), "key");
      SqlValue other = over(right).value(operands.get(1), "key");
      if (one.type().equals(other.type()) || (one.type().isNumber() && other.type().isNumber())) {
        ValueType common = SqlValue.commonType(one.type(), other.type());
        Target target = left.rows().target();
        equalities.add(
            new Equality(one.widenedTo(common, target), other.widenedTo(common, target)));
      }
    }
  }

  private ExpressionRewrite over(SqlRelation side) {
    return new ExpressionRewrite(side.rows(), columns, side.counts().isGuessed(), constants);
  }

  /** The rows of one side that may lack a match, padded with NULLs. */
  private SqlRelation unmatched(SqlRelation side, SqlRelation other, SqlRelation matches) {
    StepRows found = matches.rows().group("matches", List.of(side.id()));
    SqlCounts match = matches.counts().times(other.counts());
    Expr certain = found.take("certain", SqlFold.count(match.isCertain()));
    Expr guessed = found.take("guessed", SqlFold.count(match.isGuessed()));
    StepRows sealed = found.sealed("matches");
    Expr id = sealed.column("id", side.id());
    StepRows rows = side.rows().leftJoin("unmatched", sealed, equal(side.id(), id));
    Expr never = Sql.isNull(id);
    boolean exact = match.lb().equals(match.ub());
    SqlRelation padded =
        side.with(rows, side.columns())
            .filter(
                never,
                Sql.or(never, equal(sealed.define("guessed", guessed), ZERO)),
                exact ? never : Sql.or(never, equal(sealed.define("certain", certain), ZERO)));
    Target target = rows.target();
    List<SqlValue> nulls =
        other.columns().stream()
            .map(value -> SqlValue.point(value.type(), target.literal(value.type(), null), true))
            .toList();
    Expr none = target.literal(ValueType.BIGINT, null);
    return padded.with(
        padded.rows(),
        side.equals(left)
            ? withIds(concat(side.columns(), nulls), side.id(), none)
            : withIds(concat(nulls, side.columns()), none, side.id()));
  }

  private static List<SqlValue> withIds(List<SqlValue> values, Expr leftId, Expr rightId) {
    return concat(
        values,
        List.of(
            SqlValue.point(ValueType.BIGINT, leftId, true),
            SqlValue.point(ValueType.BIGINT, rightId, true)));
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return ImmutableList.<T>builder().addAll(first).addAll(second).build();
  }
}
