package org.audb.database.internal.pushdown;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.text.Moment;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.table.StoredCells;
import org.audb.database.internal.table.StoredColumn;
import org.audb.database.internal.table.StoredColumn.Holding;
import org.jspecify.annotations.Nullable;

/**
 * Compares stored cells with one constant. A test passes at least the cells that the dialect would.
 *
 * @param value of the class that the type names
 */
record CellComparison(StoredCells cells, ValueType type, Object value) {
  private static final long FIRST_DAY = LocalDate.of(1, 1, 3).toEpochDay();
  private static final long LAST_DAY = LocalDate.of(9999, 12, 29).toEpochDay();

  /** The test of a stored column. No cell of an absent one passes. */
  Expr test(int index, SqlKind kind) {
    if (index == Layout.ABSENT) {
      return Sql.FALSE;
    }
    StoredColumn column = cells.table().columns().get(index);
    if (kind == SqlKind.EQUALS && value instanceof String text) {
      return equalText(column, text);
    }
    Expr constant = constantFor(column);
    if (constant == null) {
      return Sql.TRUE;
    }
    return switch (kind) {
      case EQUALS ->
          column.type().isNumber()
              ? Sql.equal(cells.sortable(column), constant)
              : Sql.and(
                  cells.beyond(column, true, true, constant),
                  cells.beyond(column, false, true, constant));
      case LESS_THAN -> cells.beyond(column, true, false, constant);
      case LESS_THAN_OR_EQUAL -> cells.beyond(column, true, true, constant);
      case GREATER_THAN -> cells.beyond(column, false, false, constant);
      default -> cells.beyond(column, false, true, constant);
    };
  }

  /** Whatever the collation, a text equals itself. Outside ASCII, character sets may clash. */
  private Expr equalText(StoredColumn column, String text) {
    Target target = cells.target();
    boolean safe = target.rewrites() ? text.indexOf(0) < 0 : text.matches("[ -~]+");
    if (!safe || !column.type().equals(ValueType.TEXT)) {
      return Sql.TRUE;
    }
    if (!target.rewrites()) {
      return column.holding() == Holding.PLAIN
          ? Sql.equal(cells.held(column), target.literal(type, text))
          : Sql.TRUE;
    }
    boolean bare =
        column.holding() == Holding.PLAIN
            || (column.holding() == Holding.UUID && ComparedColumns.isUuid(text));
    return Sql.equal(bare ? cells.held(column) : cells.unchecked(column), Sql.text(text));
  }

  /** The constant as the column's cells can be compared with it, or null if they cannot. */
  private @Nullable Expr constantFor(StoredColumn column) {
    Target target = cells.target();
    ValueType own = column.type();
    boolean bare = column.holding() == Holding.PLAIN || column.holding() == Holding.UNSIZED;
    if (!target.rewrites() && !(bare && (own.isNumber() || own.equals(ValueType.DATE)))) {
      return null;
    }
    if (own.isExactNumber() && type.isExactNumber()) {
      return Sql.number(new BigDecimal(value.toString()).stripTrailingZeros());
    }
    if (own.equals(ValueType.DOUBLE) && value instanceof Number number && type.isNumber()) {
      double real = number.doubleValue();
      return Double.isFinite(real) ? target.literal(own, real) : null;
    }
    return own.equals(type) && isWritable() ? target.literal(type, value) : null;
  }

  private boolean isWritable() {
    return switch (type.kind()) {
      case TEXT -> ((String) value).indexOf(0) < 0;
      case DATE -> hasPlainYear((Long) value);
      case TIMESTAMP -> hasPlainYear((Long) value / Moment.MILLIS_PER_DAY);
      default -> type.equals(ValueType.TIME) || type.equals(ValueType.BOOLEAN);
    };
  }

  private static boolean hasPlainYear(long day) {
    return FIRST_DAY <= day && day <= LAST_DAY;
  }
}
