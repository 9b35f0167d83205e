package org.audb.database.internal.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.Heading;
import org.audb.database.internal.pushdown.PossibleRows;
import org.audb.database.internal.pushdown.TableDemand;
import org.audb.database.internal.rewrite.operator.BoundedKey;
import org.audb.database.internal.rewrite.operator.SqlRelation;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StatementBuilder;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.database.internal.table.StoredCells;
import org.audb.database.internal.table.StoredColumn;

/**
 * The ways to read one scan's table in a statement: all the rows that the scan asks for, or just
 * those near the top of an order. Their tests are on the bare cells, so that an index helps.
 */
record StoredScan(
    StatementBuilder script,
    StoredCells cells,
    Heading heading,
    TableDemand demand,
    ConstantEvaluator constants) {
  SqlRelation all() {
    return fold(List.of(source(Sql.TRUE)));
  }

  /** The first certain rows by the guess of a logical column, of those that have one. */
  SqlRelation first(int column, boolean descending, long limit) {
    Layout.Group group = cells.table().layout().groups().get(column);
    int bound = descending ? group.lb() : group.ub();
    int index = group.guess() != Layout.ABSENT ? group.guess() : bound;
    List<Expr> tests = new ArrayList<>(List.of(Sql.not(cells.isEmpty(index))));
    List<Integer> counts = cells.table().layout().counts();
    if (!counts.isEmpty()) {
      tests.add(Sql.isPositive(Sql.coalesce(value(counts.get(0)), value(counts.get(1)), Sql.ONE)));
    }
    // NULLs go where an index has them.
    OrderItem order = new OrderItem(cells.sortable(stored(index)), descending, descending);
    return fold(List.of(script.firstOfTable(path(), Sql.and(tests), order, limit)));
  }

  /**
   * The rows in which a logical column can sort at or before a value, and maybe more.
   *
   * @param orElseAll whether a NULL for that value gives all rows, or none
   */
  SqlRelation reaching(int column, BoundedKey key, Expr cut, boolean orElseAll) {
    Layout.Group group = cells.table().layout().groups().get(column);
    boolean lower = !key.descending();
    int near = lower ? group.lb() : group.ub();
    Expr reaches =
        Sql.or(
            within(near, lower, cut),
            Sql.and(cells.isEmpty(near), within(group.guess(), lower, cut)),
            cells.lacksBound(group, lower),
            key.nullsFirst() ? cells.canBeNull(group) : Sql.FALSE);
    // A test of the cut alone is made once, so one of the two is not run at all.
    StepRows some = source(Sql.and(Sql.not(Sql.isNull(cut)), reaches));
    return fold(orElseAll ? List.of(some, source(Sql.isNull(cut))) : List.of(some));
  }

  private Expr within(int index, boolean below, Expr cut) {
    if (index == Layout.ABSENT) {
      return Sql.FALSE;
    }
    StoredColumn column = stored(index);
    Expr end = cells.target().endOfType(column.type(), below);
    Expr test = cells.beyond(column, below, true, cut);
    return end == null ? test : Sql.and(test, cells.beyond(column, !below, true, end));
  }

  private StepRows source(Expr test) {
    return script.table(
        path(), Sql.and(PossibleRows.test(cells, demand.conditions(), constants), test));
  }

  private SqlRelation fold(List<StepRows> sources) {
    return new FoldedScan(sources, cells, demand).fold(heading);
  }

  private List<String> path() {
    return cells.table().path();
  }

  private StoredColumn stored(int index) {
    return cells.table().columns().get(index);
  }

  private Expr value(int index) {
    return cells.sortable(stored(index));
  }
}
