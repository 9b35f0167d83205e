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
import org.audb.database.internal.rewrite.operator.OverlapJoin.Interval;
import org.audb.database.internal.rewrite.operator.Sweep.Edge;
import org.audb.database.internal.rewrite.sql.Fold;
import org.audb.database.internal.rewrite.sql.Order;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.Constants;
import org.audb.database.internal.rewrite.value.Expressions;
import org.audb.database.internal.rewrite.value.Value;

/** Inner and outer joins. Equalities become equi-joins, on buckets if their values have bounds. */
public final class JoinRewrite {
  private static final int BUCKET_WIDTH = 2;

  private final Encoded left;
  private final Encoded right;
  private final List<Value> columns;
  private final Constants constants;

  /** Two values that must be equal, one from each side. */
  private record Equality(Value left, Value right) {
    boolean isPoint() {
      return left.isPoint() && right.isPoint();
    }
  }

  public JoinRewrite(Encoded left, Encoded right, Constants constants) {
    this.left = left.identified();
    this.right = right.identified();
    this.columns = concat(left.columns(), right.columns());
    this.constants = constants;
  }

  public Encoded join(JoinRelType type, List<RexNode> conditions) {
    if (!type.projectsRight() || type.name().contains("ASOF")) {
      throw Target.refuse("A join of type " + type);
    }
    List<Order> order = concat(left.order(), right.order());
    Rows pairs = pairs(conditions);
    Counts counts = left.counts().times(right.counts()).definedIn(pairs);
    Encoded candidates = Encoded.ordered(pairs, columns, counts, order);
    if (type == JoinRelType.INNER) {
      return candidates.filter(conditions, constants);
    }
    // A match is as certain as its condition and the other side's row, so those are kept apart.
    Encoded tested =
        candidates.with(pairs, new Counts(Sql.ONE, Sql.flag(counts.isGuessed()), Sql.ONE));
    Encoded matches = tested.filter(conditions, constants);
    Counts all = counts.times(matches.counts());
    List<Encoded> parts = new ArrayList<>();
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
    List<Value> merged = union.columns(parts.get(0).columns().stream().map(Value::type).toList());
    List<Order> byIds =
        merged.stream().skip(columns.size()).map(id -> Order.ascending(id.guess())).toList();
    return Encoded.ordered(union.rows(), merged.subList(0, columns.size()), union.counts(), byIds);
  }

  /** All pairs that can match, and maybe more. */
  private Rows pairs(List<RexNode> conditions) {
    List<Equality> equalities = new ArrayList<>();
    conditions.forEach(condition -> addEquality(condition, equalities));
    if (equalities.stream().allMatch(Equality::isPoint)) {
      List<String> tests =
          equalities.stream().map(pair -> equal(pair.left.guess(), pair.right.guess())).toList();
      return left.rows().join("join", right.rows(), Sql.and(tests));
    }
    equalities.sort(Comparator.comparing(pair -> !pair.isPoint()));
    UnionRewrite union =
        new UnionRewrite(
            List.of(
                withValues(left, equalities.stream().map(Equality::left).toList()),
                withValues(right, equalities.stream().map(Equality::right).toList())));
    List<Value> keys = union.columns(equalities.stream().map(pair -> pair.left.type()).toList());
    String side = union.branch();
    String id = union.id();
    String entry = union.rows().column("entry", Sql.plus(Sql.times(id, "2"), side));
    Sweep sweep =
        new Sweep(
            union.rows(), List.of(), entry, keys.stream().map(Key::ascending).toList(), List.of());
    String first = sweep.number(Edge.START, true);
    String last = sweep.number(Edge.END, true);
    OverlapJoin join =
        new OverlapJoin(
            new Interval(sweep.output().filter("left", equal(side, ZERO)), first, last),
            new Interval(sweep.output().filter("right", equal(side, Sql.ONE)), first, last),
            BUCKET_WIDTH);
    String other = join.fromRight(id);
    String overlap =
        Sql.and(Sql.atMost(first, join.fromRight(last)), Sql.atMost(join.fromRight(first), last));
    return left.rows()
        .join("join", join.on(overlap), equal(left.id(), id))
        .join("join", right.rows(), equal(other, right.id()));
  }

  /** NULL matches nothing, so only the other values of the keys are of interest. */
  private static Encoded withValues(Encoded side, List<Value> keys) {
    Rows rows =
        side.rows()
            .filter("keys", Sql.and(keys.stream().map(key -> key.range().canValue()).toList()));
    return side.with(
        rows,
        keys.stream().map(key -> new Value(key.range().lb(), key.range().neverNull())).toList());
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
      Value one = over(left).value(operands.get(0), "key");
      Value other = over(right).value(operands.get(1), "key");
      if (one.type().equals(other.type()) || (one.type().isNumber() && other.type().isNumber())) {
        ValueType common = Value.commonType(one.type(), other.type());
        Target target = left.rows().target();
        equalities.add(
            new Equality(one.widenedTo(common, target), other.widenedTo(common, target)));
      }
    }
  }

  private Expressions over(Encoded side) {
    return new Expressions(side.rows(), columns, side.counts().isGuessed(), constants);
  }

  /** The rows of one side that may lack a match, padded with NULLs. */
  private Encoded unmatched(Encoded side, Encoded other, Encoded matches) {
    Rows found = matches.rows().group("matches", List.of(side.id()));
    Counts match = matches.counts().times(other.counts());
    String certain = found.take("certain", Fold.count(match.isCertain()));
    String guessed = found.take("guessed", Fold.count(match.isGuessed()));
    Rows sealed = found.sealed("matches");
    String id = sealed.column("id", side.id());
    Rows rows = side.rows().leftJoin("unmatched", sealed, equal(side.id(), id));
    String never = Sql.isNull(id);
    boolean exact = match.lb().equals(match.ub());
    Encoded padded =
        side.with(rows, side.columns())
            .filter(
                never,
                Sql.or(never, equal(sealed.define("guessed", guessed), ZERO)),
                exact ? never : Sql.or(never, equal(sealed.define("certain", certain), ZERO)));
    Target target = rows.target();
    List<Value> nulls =
        other.columns().stream()
            .map(value -> Value.point(value.type(), target.literal(value.type(), null), true))
            .toList();
    String none = target.literal(ValueType.BIGINT, null);
    return padded.with(
        padded.rows(),
        side.equals(left)
            ? withIds(concat(side.columns(), nulls), side.id(), none)
            : withIds(concat(nulls, side.columns()), none, side.id()));
  }

  private static List<Value> withIds(List<Value> values, String leftId, String rightId) {
    return concat(
        values,
        List.of(
            Value.point(ValueType.BIGINT, leftId, true),
            Value.point(ValueType.BIGINT, rightId, true)));
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return ImmutableList.<T>builder().addAll(first).addAll(second).build();
  }
}
