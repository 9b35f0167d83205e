package org.audb.database.internal.source;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.fold.Folding;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.AuSort;
import org.audb.core.internal.sort.PositionSlice;
import org.audb.core.internal.sort.SortKey;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.pushdown.PossibleRows;
import org.audb.database.internal.pushdown.TableDemand;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.ExprPrinter;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.database.internal.rewrite.value.SqlValue;
import org.audb.database.internal.table.StoredCells;
import org.audb.database.internal.table.StoredCells.CellRole;
import org.audb.database.internal.table.StoredColumn;
import org.audb.database.internal.table.TableShape;
import org.jspecify.annotations.Nullable;

/** One statement that fetches what a query needs of a table, and the folding of its result. */
final class TableRead {
  private final TableShape table;
  private final List<TableDemand> demands;
  private final ImmutableBitSet used;
  private final SortedMap<Integer, CellRole> roles;

  private TableRead(TableShape table, List<TableDemand> demands) {
    this.table = table;
    this.demands = demands;
    this.used = ImmutableBitSet.union(demands.stream().map(TableDemand::columns).toList());
    this.roles = table.roles(used, demands.stream().anyMatch(TableDemand::ordered));
  }

  /** All scans of a table share its rows. One that no scan is seen to read is read whole. */
  static TableRead of(
      TableShape table,
      Map<TableScan, TableDemand> demands,
      Function<TableScan, @Nullable TableShape> shapes) {
    List<TableDemand> own = new ArrayList<>();
    demands.forEach(
        (scan, demand) -> {
          TableShape scanned = shapes.apply(scan);
          if (scanned != null && scanned.path().equals(table.path())) {
            own.add(demand);
          }
        });
    return new TableRead(
        table,
        own.isEmpty() ? List.of(TableDemand.everything(table.layout().groups().size())) : own);
  }

  /** The stored columns that have a role, or one constant column if none has. */
  List<Column> fetch(Snapshot snapshot, ConstantEvaluator constants) throws SQLException {
    Target target = snapshot.target();
    StoredCells cells = new StoredCells(table, target, constants.zone());
    DriverCells driver = new DriverCells(table, snapshot.kind(), constants.zone());
    List<Expr> items = new ArrayList<>();
    List<ValueType> types = new ArrayList<>();
    List<CellGetter> getters = new ArrayList<>();
    roles.forEach(
        (index, role) -> {
          StoredColumn column = table.columns().get(index);
          items.add(target.rewrites() ? cells.read(column, role) : driver.item(column));
          getters.add(
              target.rewrites() ? CellGetter.of(column.type(), role) : driver.getter(column, role));
          types.add(column.type());
        });
    if (items.isEmpty()) {
      items.add(Sql.ZERO);
      types.add(ValueType.INTEGER);
      getters.add(CellGetter.of(ValueType.INTEGER));
    }
    Expr test =
        Sql.or(
            demands.stream()
                .map(x -> PossibleRows.test(cells, x.conditions(), constants))
                .toList());
    // Not every engine has a word for false.
    test = test.equals(Sql.FALSE) ? Sql.equal(Sql.ONE, Sql.ZERO) : test;
    ExprPrinter printer = new ExprPrinter(target);
    String sql =
        "SELECT "
            + printer.list(items)
            + " FROM "
            + printer.table(table.path())
            + (test.equals(Sql.TRUE) ? "" : " WHERE " + printer.print(test));
    List<Object> parameters =
        test.find(Expr.Parameter.class).stream().map(Expr.Parameter::value).toList();
    return snapshot.query(sql, parameters, types, getters);
  }

  /** The rows in the order that the rewrite gives them. An unused column gets a constant. */
  AuRelation fold(List<Column> fetched, Budget budget) {
    int size = fetched.get(0).size();
    List<SortKey> keys = new ArrayList<>();
    roles
        .headMap(table.decidingColumns())
        .keySet()
        .forEach(x -> keys.add(new SortKey(keys.size(), false, false)));
    AuRelation rows = new AuRelation(fetched, Multiplicities.ones(size));
    Iterator<Column> sorted =
        (keys.isEmpty() ? rows : AuSort.sort(rows, keys, PositionSlice.ALL, budget))
            .columns()
            .iterator();
    Map<ValueType, Column> fillers = new HashMap<>();
    Function<ValueType, Column> filler =
        type -> fillers.computeIfAbsent(type, x -> Column.constant(x, SqlValue.anyOf(x), size));
    List<Column> stored = new ArrayList<>();
    for (StoredColumn column : table.columns()) {
      stored.add(roles.containsKey(stored.size()) ? sorted.next() : filler.apply(column.type()));
    }
    List<Layout.Group> groups = used.asList().stream().map(table.layout().groups()::get).toList();
    AuRelation folded =
        Folding.fold(
                new Layout(groups, table.layout().counts()),
                stored,
                (row, column) -> place(stored, row, column))
            .relation();
    List<Column> columns = new ArrayList<>();
    for (Heading.Field field : table.heading().fields()) {
      int index = columns.size();
      Column unused = used.get(index) ? null : filler.apply(field.type());
      columns.add(
          unused == null
              ? folded.column(used.indexOf(index))
              : folded.size() == size ? unused : unused.gather(new int[folded.size()]));
    }
    return new AuRelation(columns, folded.multiplicities());
  }

  private String place(List<Column> stored, int row, int column) {
    StoredColumn first = table.columns().get(roles.firstKey());
    Object value = stored.get(roles.firstKey()).value(row).guess();
    String shown = value == null ? "NULL" : ValueText.plain(first.type(), value);
    return table.place(table.columns().get(column).name())
        + ", where "
        + first.name()
        + " is "
        + shown;
  }
}
