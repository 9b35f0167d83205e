package org.audb.planner.internal.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.Util;
import org.audb.core.internal.aggregate.Grouping;
import org.audb.core.internal.aggregate.SetOperations;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.exec.Execution;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.rel.CompiledCall;
import org.audb.planner.internal.rel.UncertainAggregate;
import org.audb.planner.internal.sample.RowDrawer.Start;
import org.jspecify.annotations.Nullable;

/**
 * A GROUP BY over rows of which many are the same in every world. Those are added up once, and each
 * world adds the totals of the others to theirs.
 */
final class PartialTotals implements Operator {
  private static final Set<SqlKind> KINDS =
      Set.of(SqlKind.SUM, SqlKind.COUNT, SqlKind.MIN, SqlKind.MAX, SqlKind.AVG);

  /** With fewer settled rows than this, adding the totals up costs what it saves. */
  private static final int LEAST_SETTLED = 256;

  private final RowDrawer drawer;
  private final List<Integer> keys;
  private final List<CompiledCall> whole = new ArrayList<>();
  private final List<CompiledCall> partial = new ArrayList<>();
  private final List<CompiledCall> merging = new ArrayList<>();
  private final List<ValueType> partialTypes = new ArrayList<>();

  /** For each call, whether it is an AVG, and so has a sum and a count as its partial results. */
  private final List<Boolean> means = new ArrayList<>();

  /** The rows that each world draws, and the totals of the others if there are any. */
  private record Split(Start open, @Nullable AuRelation totals) {}

  PartialTotals(Aggregate aggregate, Undrawn input, boolean hasLevel) {
    RexBuilder rex = Logical.rex(aggregate);
    RelDataType count = rex.getTypeFactory().createSqlType(SqlTypeName.BIGINT);
    List<RexNode> columns = new ArrayList<>(input.columns());
    keys = aggregate.getGroupSet().asList();
    keys.forEach(key -> partialTypes.add(SqlTypes.toValueType(columns.get(key).getType())));
    for (AggregateCall call : aggregate.getAggCallList()) {
      SqlAggFunction function = call.getAggregation();
      whole.add(CompiledCall.of(call, keys));
      means.add(function.getKind() == SqlKind.AVG);
      if (function.getKind() == SqlKind.AVG) {
        RelDataType real = rex.getTypeFactory().createTypeWithNullability(call.getType(), true);
        columns.add(rex.ensureType(real, columns.get(call.getArgList().get(0)), true));
        List<Integer> value = List.of(columns.size() - 1);
        addPart(SqlStdOperatorTable.SUM, value, call.filterArg, real);
        addPart(SqlStdOperatorTable.COUNT, value, call.filterArg, count);
      } else {
        addPart(function, call.getArgList(), call.filterArg, call.getType());
      }
    }
    drawer = new RowDrawer(new Undrawn(input.base(), input.conditions(), columns), null, hasLevel);
  }

  static boolean takes(Aggregate aggregate) {
    return aggregate instanceof UncertainAggregate
        && aggregate.getGroupType() == Aggregate.Group.SIMPLE
        && aggregate.getAggCallList().stream()
            .allMatch(
                call -> !call.isDistinct() && KINDS.contains(call.getAggregation().getKind()));
  }

  @Override
  public AuRelation run(Execution execution) {
    Split split = execution.world().once(this, Split.class, () -> split(execution));
    Budget budget = execution.budget();
    AuRelation drawn = split.open.steps().run(split.open.rows(), execution);
    if (split.totals == null) {
      return group(drawn, keys, whole, budget);
    }
    AuRelation both =
        SetOperations.unionAll(
            List.of(split.totals, group(drawn, keys, partial, budget)), partialTypes, budget);
    AuRelation totals = group(both, Util.range(keys.size()), merging, budget);
    List<Column> columns = new ArrayList<>(totals.columns().subList(0, keys.size()));
    int next = keys.size();
    for (boolean mean : means) {
      Column total = totals.column(next++);
      columns.add(mean ? quotients(total, totals.column(next++)) : total);
    }
    return totals.withColumns(columns);
  }

  private void addPart(
      SqlAggFunction function, List<Integer> arguments, int filter, RelDataType type) {
    SqlAggFunction merger =
        function.getKind() == SqlKind.COUNT ? SqlStdOperatorTable.SUM : function;
    partial.add(compile(function, arguments, filter, type));
    merging.add(compile(merger, List.of(partialTypes.size()), -1, type));
    partialTypes.add(SqlTypes.toValueType(type));
  }

  private CompiledCall compile(
      SqlAggFunction function, List<Integer> arguments, int filter, RelDataType type) {
    return CompiledCall.of(
        AggregateCall.create(
            function,
            false,
            false,
            false,
            List.of(),
            arguments,
            filter,
            null,
            RelCollations.EMPTY,
            type,
            null),
        keys);
  }

  private Split split(Execution execution) {
    Start start = drawer.start(execution);
    List<Integer> drawn = start.drawnColumns();
    AuRelation rows = start.rows();
    if (drawn == null) {
      return new Split(start, null);
    }
    boolean[] varies = new boolean[rows.size()];
    for (int index : drawn) {
      Column column = rows.column(index);
      for (int row = 0; row < varies.length && !column.isCertain(); row++) {
        varies[row] |= !column.isPoint(row);
      }
    }
    int[] open = IntList.where(varies.length, row -> varies[row]);
    if (varies.length - open.length < Math.max(LEAST_SETTLED, varies.length / 4)) {
      return new Split(start, null);
    }
    AuRelation settled =
        rows.mapColumns(Column::guesses).gather(IntList.where(varies.length, row -> !varies[row]));
    return new Split(
        new Start(rows.gather(open), start.steps(), drawn),
        group(start.steps().run(settled, execution), keys, partial, execution.budget()));
  }

  private static AuRelation group(
      AuRelation rows, List<Integer> keys, List<CompiledCall> calls, Budget budget) {
    Grouping grouping =
        Grouping.of(keys.stream().map(rows::column).toList(), rows.multiplicities(), budget);
    List<Column> columns = new ArrayList<>(grouping.keys());
    calls.forEach(call -> columns.add(call.evaluate(rows, grouping, budget)));
    return new AuRelation(columns, grouping.multiplicities());
  }

  private static Column quotients(Column sums, Column counts) {
    long[] codes = new long[sums.size()];
    for (int group = 0; group < codes.length; group++) {
      long sum = sums.guess()[group];
      codes[group] =
          sum == Codes.NULL ? sum : Codes.ofDouble(Codes.toDouble(sum) / counts.guess()[group]);
    }
    return Column.certain(sums.coding(), codes);
  }
}
