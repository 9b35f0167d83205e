package org.audb.planner.internal.sample;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexNode;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.Selection;
import org.audb.core.internal.sort.Contenders;
import org.audb.core.internal.sort.SortKey;
import org.audb.planner.internal.exec.Execution;
import org.audb.planner.internal.rel.Collations;
import org.audb.planner.internal.rex.ConstantSize;
import org.jspecify.annotations.Nullable;

/** Drops the rows that, by their bounds, fail a condition or miss a top k in every world. */
final class Pruning {
  private final List<Expression> conditions;
  private final @Nullable Top top;

  /** The bounds of a sort's keys, the order over just those, and the OFFSET and LIMIT. */
  private record Top(List<Expression> keys, List<SortKey> order, List<ConstantSize> amounts) {}

  Pruning(List<RexNode> tests, List<RexNode> columns, @Nullable Sort sort, boolean hasLevel) {
    conditions = boundsOf(tests, hasLevel);
    top = sort == null || conditions.size() < tests.size() ? null : top(sort, columns, hasLevel);
  }

  AuRelation apply(AuRelation input, Execution execution) {
    if (!input.multiplicities().isOnes()) {
      return input;
    }
    AuRelation rows = input;
    for (Expression condition : conditions) {
      rows = Selection.filter(rows, condition.evaluate(rows, execution));
    }
    long k = 0;
    for (ConstantSize amount : top == null ? List.<ConstantSize>of() : top.amounts) {
      k = LongMath.saturatedAdd(k, amount.whole(execution));
    }
    if (top != null && k > 0 && k < rows.size()) {
      AuRelation keys = rows.withColumns(RowDrawer.evaluate(top.keys, rows, execution));
      rows = rows.gather(Contenders.of(keys, top.order, k, execution.budget()));
    }
    return new AuRelation(rows.columns(), Multiplicities.ones(rows.size()), rows.position());
  }

  private static @Nullable Top top(Sort sort, List<RexNode> columns, boolean hasLevel) {
    List<SortKey> written = Collations.keysOf(sort.getCollation());
    List<Expression> keys =
        boundsOf(written.stream().map(key -> columns.get(key.column())).toList(), hasLevel);
    if (sort.fetch == null || keys.isEmpty() || keys.size() < written.size()) {
      return null;
    }
    List<SortKey> order = new ArrayList<>();
    written.forEach(
        key -> order.add(new SortKey(order.size(), key.descending(), key.nullsFirst())));
    ConstantSize limit = new ConstantSize(sort.fetch, "LIMIT");
    return new Top(
        keys,
        order,
        sort.offset == null
            ? List.of(limit)
            : List.of(limit, new ConstantSize(sort.offset, "OFFSET")));
  }

  /** Leaves out the expressions that have none. */
  private static List<Expression> boundsOf(List<RexNode> expressions, boolean hasLevel) {
    return RowDrawer.compile(
        expressions.stream()
            .map(expression -> Hoisting.bounds(expression, hasLevel))
            .filter(Objects::nonNull)
            .toList());
  }
}
