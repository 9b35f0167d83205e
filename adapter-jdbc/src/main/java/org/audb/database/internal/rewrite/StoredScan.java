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
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.operator.SqlCounts;
import org.audb.database.internal.rewrite.operator.SqlRelation;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StatementBuilder;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.SqlRange;
import org.audb.database.internal.rewrite.value.SqlValue;
import org.audb.database.internal.rewrite.value.ThreeCells;
import org.audb.dialect.internal.catalog.Storage;

/** Reads a table of a database under its stored column names, and folds its bound columns. */
final class StoredScan {
  private final Target target;
  private final Storage storage;
  private final String place;
  private final StepRows rows;
  private final List<Expr> stored = new ArrayList<>();

  private StoredScan(StatementBuilder script, List<String> path, Storage storage) {
    this.target = script.target();
    this.storage = storage;
    this.place = "Table " + path.get(path.size() - 1);
    this.rows = script.table(path);
    for (Storage.Column column : storage.columns()) {
      stored.add(rows.take(column.name(), target.read(script.stored(column.name()), column)));
    }
  }

  /** A table has no order of its own, so ties go by its stored columns, from left to right. */
  static SqlRelation scan(
      StatementBuilder script, List<String> path, Storage storage, Heading heading) {
    StoredScan scan = new StoredScan(script, path, storage);
    List<SqlValue> columns = new ArrayList<>();
    SqlCounts counts = scan.counts();
    Expr present = Sql.isPositive(counts.ub());
    List<Expr> kept = new ArrayList<>(List.of(present));
    for (Layout.Group group : storage.layout().groups()) {
      Heading.Field field = heading.fields().get(columns.size());
      columns.add(scan.fold(group, field));
      if (!field.nullable()) {
        kept.add(scan.requireValue(group, field, present));
      }
    }
    return SqlRelation.ordered(
        scan.rows.filter("present", and(kept)),
        columns,
        counts,
        scan.stored.stream().map(OrderItem::ascending).toList());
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
      return SqlValue.point(field.type(), stored.get(group.guess()), field.nullable());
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
      empty.add(storage.columns().get(index).nullable() ? Sql.isNull(stored.get(index)) : FALSE);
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
    Expr cell = stored.get(group.valueColumns().get(0));
    return when(isNull, target.fail(message, cell, ValueType.BOOLEAN), Sql.TRUE);
  }

  private SqlRange cell(int index, ValueType type) {
    if (index == Layout.ABSENT) {
      return SqlRange.point(type, rows.column("absent", target.literal(type, null)), true);
    }
    Storage.Column column = storage.columns().get(index);
    Expr name = stored.get(index);
    Expr cell = column.type().equals(type) ? name : rows.column("wide", Sql.cast(name, type));
    return SqlRange.point(type, cell, column.nullable());
  }

  private Expr flag(int index) {
    if (index == Layout.ABSENT) {
      return FALSE;
    }
    Expr cell = stored.get(index);
    if (storage.columns().get(index).type().equals(ValueType.BOOLEAN)) {
      return coalesce(cell, FALSE);
    }
    String problem = place + ", column " + storage.columns().get(index).name();
    Expr fail =
        target.fail(
            problem + ": the cell must be true, false or empty, not ", cell, ValueType.BOOLEAN);
    Expr bit = coalesce(cell, ZERO);
    return rows.column(
        "flag", when(Sql.equal(bit, ONE), Sql.TRUE, when(Sql.equal(bit, ZERO), FALSE, fail)));
  }

  private SqlCounts counts() {
    List<Integer> columns = storage.layout().counts();
    if (columns.isEmpty()) {
      return SqlCounts.ONES;
    }
    Expr lb = stored.get(columns.get(0));
    Expr sg = stored.get(columns.get(1));
    Expr ub = stored.get(columns.get(2));
    Expr bare = and(Sql.isNull(lb), Sql.isNull(ub), atMost(ZERO, coalesce(sg, ONE)));
    List<Expr> valid =
        new ArrayList<>(
            List.of(Sql.or(bare, and(atMost(ZERO, lb), atMost(lb, sg), atMost(sg, ub)))));
    for (int column : columns) {
      if (!storage.columns().get(column).type().isInteger()) {
        Expr count = coalesce(stored.get(column), ZERO);
        valid.add(Sql.equal(count, Sql.call("FLOOR", count)));
      }
    }
    String message =
        place
            + ": multiplicities must be whole numbers, with 0 <= at least <= guess <= at most, at the guess ";
    Expr most = when(and(valid), count(ub, sg), target.fail(message, sg, ValueType.BIGINT));
    return new SqlCounts(count(lb, sg), count(sg, sg), most).definedIn(rows);
  }

  private Expr count(Expr cell, Expr guess) {
    return Sql.cast(coalesce(cell, guess, ONE), ValueType.BIGINT);
  }
}
