package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.ONE;
import static org.audb.database.internal.rewrite.sql.Sql.ZERO;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.SqlRange;
import org.audb.database.internal.rewrite.value.SqlValue;
import org.audb.dialect.internal.type.SqlTypes;

/** GROUP BY, DISTINCT, and aggregates of all rows. */
public final class GroupRewrite {
  private GroupRewrite() {}

  /** A group's members, each with the copies that it has in the group. */
  private record Group(StepRows input, StepRows output, SqlCounts counts, boolean keyed)
      implements MemberFolds {
    @Override
    public Expr possible(SqlFold fold) {
      return output.take(
          "possible", fold.kind() == SqlFold.Kind.SUM ? fold.weighted(counts.ub()) : fold);
    }

    @Override
    public Expr certain(SqlFold fold) {
      return output.take("certain", fold.weighted(counts.lb()));
    }

    @Override
    public Expr guessed(SqlFold fold) {
      return output.take("guessed", fold.weighted(counts.sg()));
    }

    @Override
    public boolean isExact() {
      return counts.lb().equals(counts.ub());
    }

    @Override
    public boolean isNeverEmpty() {
      return keyed && isExact();
    }

    /** Bounds hold for the worlds in which the group exists. */
    @Override
    public boolean hasSomeMember() {
      return keyed && !isExact();
    }

    SqlCounts existence() {
      if (!keyed || isExact()) {
        return SqlCounts.ONES;
      }
      SqlFold rows = SqlFold.count(Sql.TRUE);
      return new SqlCounts(
          Sql.flag(Sql.isPositive(certain(rows))), Sql.flag(Sql.isPositive(guessed(rows))), ONE);
    }
  }

  public static SqlRelation group(
      SqlRelation input, List<Integer> keyColumns, List<AggregateCall> calls) {
    List<SqlValue> keys = keyColumns.stream().map(input.columns()::get).toList();
    SqlRelation groups;
    Group group;
    if (keys.stream().allMatch(SqlValue::isPoint)) {
      StepRows rows = input.rows();
      List<SqlValue> named = keys.stream().map(key -> key.map(x -> rows.column("key", x))).toList();
      StepRows output = rows.group("groups", named.stream().map(SqlValue::guess).toList());
      group = new Group(rows, output, input.counts(), !keys.isEmpty());
      SqlCounts counts = group.existence().definedIn(output);
      groups =
          keys.isEmpty()
              ? SqlRelation.numbered(output, named, counts, output.column("id", ZERO))
              : SqlRelation.ordered(output, named, counts, byKeys(output, named));
    } else {
      KeyCells cells = KeyCells.of(input.identified(), keys);
      SqlCounts counts =
          input.counts().passing(cells.isSure(), cells.isHome()).definedIn(cells.rows());
      group =
          new Group(
              cells.rows(), cells.rows().regroup("groups", List.of(cells.cell())), counts, true);
      groups = ofCells(cells, group);
    }
    List<SqlValue> columns = new ArrayList<>(groups.columns());
    for (AggregateCall call : calls) {
      SqlValue result = aggregate(call, input.columns(), group);
      columns.add(result.withGuessInBounds(group.output(), groups.counts().isGuessed()));
    }
    return groups.with(groups.rows(), columns);
  }

  private static SqlRelation ofCells(KeyCells cells, Group group) {
    StepRows output = group.output();
    SqlCounts points = group.existence();
    Expr owners = group.possible(SqlFold.count(cells.isOwner()));
    Expr room = Sql.cast(cells.room(), ValueType.BIGINT);
    Expr most = when(cells.isBox(), when(Sql.less(cells.room(), owners), room, owners), ONE);
    SqlCounts counts = new SqlCounts(points.lb(), points.sg(), most).definedIn(output);
    List<SqlValue> keys =
        cells.keys().stream()
            .map(
                key ->
                    new SqlValue(key.lb(), key).withGuessInBounds(output, Sql.not(cells.isBox())))
            .toList();
    List<OrderItem> order = new ArrayList<>(List.of(OrderItem.ascending(cells.isBox())));
    order.addAll(byKeys(output, keys));
    order.add(OrderItem.ascending(cells.cell()));
    return SqlRelation.ordered(output, keys, counts, order);
  }

  private static List<OrderItem> byKeys(StepRows rows, List<SqlValue> keys) {
    return keys.stream().map(key -> BoundedKey.ascending(key).byGuess(rows)).toList();
  }

  private static SqlValue aggregate(AggregateCall call, List<SqlValue> columns, Group group) {
    AggregateRewrite.check(call.getAggregation());
    String name = call.getAggregation().getName();
    if (call.getArgList().size() > 1 || call.distinctKeys != null) {
      throw Target.refuse(
          name + (call.distinctKeys == null ? " of several values" : " WITHIN DISTINCT"));
    }
    SqlValue argument =
        call.getArgList().isEmpty() ? AggregateRewrite.STAR : columns.get(call.getArgList().get(0));
    if (call.hasFilter()) {
      argument =
          filtered(argument, columns.get(call.filterArg)).definedIn(group.input(), "filtered");
    }
    ValueType type = SqlTypes.toValueType(call.getType());
    SqlKind kind = call.getAggregation().getKind();
    if (!call.isDistinct() || kind == SqlKind.MIN || kind == SqlKind.MAX) {
      return AggregateRewrite.of(call.getAggregation(), type, argument, group, null);
    }
    if (!group.isExact() || !argument.isPoint() || (kind != SqlKind.COUNT && kind != SqlKind.SUM)) {
      throw Target.refuse(name + "(DISTINCT ...)");
    }
    StepRows output = group.output();
    Expr result =
        Sql.cast(Sql.call(kind.name(), new Expr.DistinctArgument(argument.guess())), type);
    return SqlValue.point(type, output.take(name, result), kind != SqlKind.COUNT);
  }

  /** NULL where a FILTER leaves the row out. */
  private static SqlValue filtered(SqlValue argument, SqlValue filter) {
    Expr guess = when(filter.guess(), argument.guess());
    if (argument.isPoint() && filter.isPoint()) {
      return SqlValue.point(argument.type(), guess, true);
    }
    SqlRange range = argument.range();
    return new SqlValue(
        guess,
        new SqlRange(
            range.type(),
            range.lb(),
            range.ub(),
            Sql.or(range.canNull(), Sql.not(filter.range().mustTrue())),
            Sql.and(range.canValue(), filter.range().canTrue()),
            range.shape().with(SqlRange.Shape.CLOSED)));
  }
}
