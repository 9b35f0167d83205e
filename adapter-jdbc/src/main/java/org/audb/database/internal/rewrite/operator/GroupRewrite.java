package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.ONE;
import static org.audb.database.internal.rewrite.sql.Sql.ZERO;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Fold;
import org.audb.database.internal.rewrite.sql.Order;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.Range;
import org.audb.database.internal.rewrite.value.Value;
import org.audb.dialect.internal.type.SqlTypes;

/** GROUP BY, DISTINCT, and aggregates of all rows. */
public final class GroupRewrite {
  private GroupRewrite() {}

  /** A group's members, each with the copies that it has in the group. */
  private record Group(Rows input, Rows output, Counts counts, boolean keyed) implements Members {
    @Override
    public String possible(Fold fold) {
      return output.take(
          "possible", fold.kind() == Fold.Kind.SUM ? fold.weighted(counts.ub()) : fold);
    }

    @Override
    public String certain(Fold fold) {
      return output.take("certain", fold.weighted(counts.lb()));
    }

    @Override
    public String guessed(Fold fold) {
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

    Counts existence() {
      if (!keyed || isExact()) {
        return Counts.ONES;
      }
      Fold rows = Fold.count(Sql.TRUE);
      return new Counts(
          Sql.flag(Sql.isPositive(certain(rows))), Sql.flag(Sql.isPositive(guessed(rows))), ONE);
    }
  }

  public static Encoded group(Encoded input, List<Integer> keyColumns, List<AggregateCall> calls) {
    List<Value> keys = keyColumns.stream().map(input.columns()::get).toList();
    Encoded groups;
    Group group;
    if (keys.stream().allMatch(Value::isPoint)) {
      Rows rows = input.rows();
      List<Value> named = keys.stream().map(key -> key.map(x -> rows.column("key", x))).toList();
      Rows output = rows.group("groups", named.stream().map(Value::guess).toList());
      group = new Group(rows, output, input.counts(), !keys.isEmpty());
      Counts counts = group.existence().definedIn(output);
      groups =
          keys.isEmpty()
              ? Encoded.numbered(output, named, counts, output.column("id", ZERO))
              : Encoded.ordered(output, named, counts, byKeys(output, named));
    } else {
      Cells cells = Cells.of(input.identified(), keys);
      Counts counts =
          input.counts().passing(cells.isSure(), cells.isHome()).definedIn(cells.rows());
      group =
          new Group(
              cells.rows(), cells.rows().regroup("groups", List.of(cells.cell())), counts, true);
      groups = ofCells(cells, group);
    }
    List<Value> columns = new ArrayList<>(groups.columns());
    for (AggregateCall call : calls) {
      Value result = aggregate(call, input.columns(), group);
      columns.add(result.withGuessInBounds(group.output(), groups.counts().isGuessed()));
    }
    return groups.with(groups.rows(), columns);
  }

  private static Encoded ofCells(Cells cells, Group group) {
    Rows output = group.output();
    Counts points = group.existence();
    String owners = group.possible(Fold.count(cells.isOwner()));
    String room = output.target().cast(cells.room(), ValueType.BIGINT);
    String most = when(cells.isBox(), when(Sql.less(cells.room(), owners), room, owners), ONE);
    Counts counts = new Counts(points.lb(), points.sg(), most).definedIn(output);
    List<Value> keys =
        cells.keys().stream()
            .map(key -> new Value(key.lb(), key).withGuessInBounds(output, Sql.not(cells.isBox())))
            .toList();
    List<Order> order = new ArrayList<>(List.of(Order.ascending(cells.isBox())));
    order.addAll(byKeys(output, keys));
    order.add(Order.ascending(cells.cell()));
    return Encoded.ordered(output, keys, counts, order);
  }

  private static List<Order> byKeys(Rows rows, List<Value> keys) {
    return keys.stream().map(key -> Key.ascending(key).byGuess(rows)).toList();
  }

  private static Value aggregate(AggregateCall call, List<Value> columns, Group group) {
    Aggregates.check(call.getAggregation());
    String name = call.getAggregation().getName();
    if (call.getArgList().size() > 1 || call.distinctKeys != null) {
      throw Target.refuse(
          name + (call.distinctKeys == null ? " of several values" : " WITHIN DISTINCT"));
    }
    Value argument =
        call.getArgList().isEmpty() ? Aggregates.STAR : columns.get(call.getArgList().get(0));
    if (call.hasFilter()) {
      argument =
          filtered(argument, columns.get(call.filterArg)).definedIn(group.input(), "filtered");
    }
    ValueType type = SqlTypes.toValueType(call.getType());
    SqlKind kind = call.getAggregation().getKind();
    if (!call.isDistinct() || kind == SqlKind.MIN || kind == SqlKind.MAX) {
      return Aggregates.of(call.getAggregation(), type, argument, group, null);
    }
    if (!group.isExact() || !argument.isPoint() || (kind != SqlKind.COUNT && kind != SqlKind.SUM)) {
      throw Target.refuse(name + "(DISTINCT ...)");
    }
    Rows output = group.output();
    String result = output.target().cast(kind.name() + "(DISTINCT " + argument.guess() + ")", type);
    return Value.point(type, output.take(name, result), kind != SqlKind.COUNT);
  }

  /** NULL where a FILTER leaves the row out. */
  private static Value filtered(Value argument, Value filter) {
    String guess = when(filter.guess(), argument.guess());
    if (argument.isPoint() && filter.isPoint()) {
      return Value.point(argument.type(), guess, true);
    }
    Range range = argument.range();
    return new Value(
        guess,
        new Range(
            range.type(),
            range.lb(),
            range.ub(),
            Sql.or(range.canNull(), Sql.not(filter.range().mustTrue())),
            Sql.and(range.canValue(), filter.range().canTrue()),
            range.shape().with(Range.Shape.CLOSED)));
  }
}
