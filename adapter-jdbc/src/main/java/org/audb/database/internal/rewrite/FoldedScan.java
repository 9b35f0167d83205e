package org.audb.database.internal.rewrite;

import static org.audb.database.internal.rewrite.sql.Sql.FALSE;
import static org.audb.database.internal.rewrite.sql.Sql.ONE;
import static org.audb.database.internal.rewrite.sql.Sql.ZERO;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.atMost;
import static org.audb.database.internal.rewrite.sql.Sql.coalesce;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.pushdown.TableDemand;
import org.audb.database.internal.rewrite.operator.SqlCounts;
import org.audb.database.internal.rewrite.operator.SqlRelation;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.SqlRange;
import org.audb.database.internal.rewrite.value.SqlValue;
import org.audb.database.internal.rewrite.value.ThreeCells;
import org.audb.database.internal.table.StoredCells;
import org.audb.database.internal.table.StoredColumn;
import org.audb.database.internal.table.TableShape;

/** Reads the stored columns that a scan needs, and folds them into its logical ones. */
final class FoldedScan {
  private final Target target;
  private final TableShape storage;
  private final ImmutableBitSet used;
  private final String place;
  private final StepRows rows;
  private final SortedMap<Integer, Expr> stored = new TreeMap<>();

  /** The sources are steps that read the table, and have no row in common. */
  FoldedScan(List<StepRows> sources, StoredCells cells, TableDemand demand) {
    this.target = cells.target();
    this.storage = cells.table();
    this.used = demand.columns();
    this.place = "Table " + storage.name();
    this.rows =
        sources.size() == 1 ? sources.get(0) : sources.get(0).script().union("table", sources);
    storage
        .roles(used, demand.ordered())
        .forEach(
            (index, role) -> {
              StoredColumn column = storage.columns().get(index);
              Expr[] cell =
                  sources.stream()
                      .map(source -> source.take(column.name(), cells.read(column, role)))
                      .toArray(Expr[]::new);
              stored.put(index, cell.length == 1 ? cell[0] : rows.take(column.name(), cell));
            });
  }

  /** A column that is not needed gets a constant. */
  SqlRelation fold(Heading heading) {
    List<SqlValue> columns = new ArrayList<>();
    SqlCounts counts = counts();
    Expr present = Sql.isPositive(counts.ub());
    List<Expr> kept = new ArrayList<>(List.of(present));
    for (Layout.Group group : storage.layout().groups()) {
      Heading.Field field = heading.fields().get(columns.size());
      if (!used.get(columns.size())) {
        Expr any = target.literal(field.type(), SqlValue.anyOf(field.type()));
        columns.add(SqlValue.point(field.type(), rows.column("unused", any), false));
        continue;
      }
      columns.add(fold(group, field));
      if (!field.nullable()) {
        kept.add(requireValue(group, field, present));
      }
    }
    List<OrderItem> order = new ArrayList<>();
    stored
        .headMap(storage.decidingColumns())
        .values()
        .forEach(cell -> order.add(OrderItem.ascending(cell)));
    if (order.isEmpty()) {
      order.add(OrderItem.ascending(rows.column("alike", ZERO)));
    }
    return SqlRelation.ordered(rows.filter("present", and(kept)), columns, counts, order);
  }

  private Expr stored(int index) {
    return Objects.requireNonNull(stored.get(index));
  }

  private SqlValue fold(Layout.Group group, Heading.Field field) {
    if (!group.isFolded()) {
      if (field.bounded()) {
        throw new AuException(
            AuException.Category.UNSUPPORTED,
            place
                + ", column "
                + field.name()
                + ": a database cannot read bounds within a cell. Write the table with"
                + " audb query --format csv, which gives it bound columns, and load that.");
      }
      return SqlValue.point(field.type(), stored(group.guess()), field.nullable());
    }
    ValueType type = field.type();
    SqlValue value =
        new ThreeCells(
                cell(group.lb(), type),
                cell(group.guess(), type),
                cell(group.ub(), type),
                flag(group.maybeNull()))
            .fold(rows, field.name(), place + ", column " + field.name());
    return field.nullable() ? value : new SqlValue(value.guess(), value.range().neverNull());
  }

  /** A plan made from a file without NULLs relies on that, but may be run on other rows. */
  private Expr requireValue(Layout.Group group, Heading.Field field, Expr present) {
    List<Expr> empty = new ArrayList<>();
    for (int index : group.valueColumns()) {
      empty.add(storage.columns().get(index).nullable() ? Sql.isNull(stored(index)) : FALSE);
    }
    Expr isNull = and(present, Sql.or(and(empty), flag(group.maybeNull())));
    if (isNull.equals(FALSE)) {
      return Sql.TRUE;
    }
    String message =
        place
            + ", column "
            + field.name()
            + ": a NULL, where the file that the statement was printed from had none ";
    Expr cell = stored(group.valueColumns().get(0));
    return when(isNull, target.fail(Category.BAD_DATA, message, cell, ValueType.BOOLEAN), Sql.TRUE);
  }

  private SqlRange cell(int index, ValueType type) {
    if (index == Layout.ABSENT) {
      return SqlRange.point(type, rows.column("absent", target.literal(type, null)), true);
    }
    StoredColumn column = storage.columns().get(index);
    Expr name = stored(index);
    Expr cell = column.type().equals(type) ? name : rows.column("wide", Sql.cast(name, type));
    return SqlRange.point(type, cell, column.nullable());
  }

  private Expr flag(int index) {
    if (index == Layout.ABSENT) {
      return FALSE;
    }
    Expr cell = stored(index);
    if (storage.columns().get(index).type().equals(ValueType.BOOLEAN)) {
      return coalesce(cell, FALSE);
    }
    String problem = place + ", column " + storage.columns().get(index).name();
    Expr fail =
        target.fail(
            Category.BAD_DATA,
            problem + ": the cell must be true, false or empty, not ",
            cell,
            ValueType.BOOLEAN);
    Expr bit = coalesce(cell, ZERO);
    return rows.column(
        "flag", when(Sql.equal(bit, ONE), Sql.TRUE, when(Sql.equal(bit, ZERO), FALSE, fail)));
  }

  private SqlCounts counts() {
    List<Integer> columns = storage.layout().counts();
    if (columns.isEmpty()) {
      return SqlCounts.ONES;
    }
    Expr lb = stored(columns.get(0));
    Expr sg = stored(columns.get(1));
    Expr ub = stored(columns.get(2));
    Expr bare = and(Sql.isNull(lb), Sql.isNull(ub), atMost(ZERO, coalesce(sg, ONE)));
    List<Expr> valid =
        new ArrayList<>(
            List.of(Sql.or(bare, and(atMost(ZERO, lb), atMost(lb, sg), atMost(sg, ub)))));
    for (int column : columns) {
      if (!storage.columns().get(column).type().isInteger()) {
        Expr count = coalesce(stored(column), ZERO);
        valid.add(Sql.equal(count, Sql.call("FLOOR", count)));
      }
    }
    String message =
        place
            + ": multiplicities must be whole numbers, with 0 <= at least <= guess <= at most, at the guess ";
    Expr most =
        when(
            and(valid),
            count(ub, sg),
            target.fail(Category.BAD_DATA, message, sg, ValueType.BIGINT));
    return new SqlCounts(count(lb, sg), count(sg, sg), most).definedIn(rows);
  }

  private Expr count(Expr cell, Expr guess) {
    return Sql.cast(coalesce(cell, guess, ONE), ValueType.BIGINT);
  }
}
