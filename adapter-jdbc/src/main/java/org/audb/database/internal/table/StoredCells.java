package org.audb.database.internal.table;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import org.apache.calcite.avatica.util.TimeUnit;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.InfixOperator;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.table.StoredColumn.Holding;
import org.audb.database.internal.table.StoredColumn.RangePart;

/**
 * The SQL that reads the cells of one table. Both methods use it, so they see the same values and
 * fail on the same cells.
 *
 * @param zone the time zone that instants are read in
 */
public record StoredCells(TableShape table, Target target, ZoneId zone) {
  /** Says that a column's values have outgrown the type that earlier ones gave it. */
  public static final String OUTGROWN = "its values have changed since its type was found";

  /** What a cell is read for, which decides what becomes of a value that the dialect lacks. */
  public enum CellRole {
    /** Such a value is an error. */
    VALUE,
    /** Likewise, but minus infinity is no bound. */
    LOWER_BOUND,
    /** Likewise, but infinity is no bound. */
    UPPER_BOUND,
    /** The query does not use the column, so such a value counts as NULL. */
    TIE_BREAKER
  }

  /** The cell in the type that it is read as. */
  public Expr read(StoredColumn column, CellRole role) {
    Expr value = unchecked(column);
    Expr cell = held(column);
    ValueType type = column.type();
    if (column.holding() == Holding.UNSIZED || column.holding() == Holding.MONEY) {
      Expr finer = Sql.differs(cell, Sql.call("ROUND", cell, Sql.number(type.scale())));
      value = unless(finer, OUTGROWN + ", as with ", column, role, value);
      int digits = ValueType.MAX_DECIMAL_DIGITS - type.scale();
      Expr beyond = Sql.atMost(Sql.number(BigDecimal.TEN.pow(digits)), Sql.call("ABS", cell));
      value = unless(beyond, type + " cannot hold ", column, role, value);
    } else if (column.holding() == Holding.NUMERIC) {
      value = unless(Sql.equal(cell, Sql.text("NaN")), type + " cannot hold ", column, role, value);
    } else if (target.hasInfiniteDates(type)) {
      Expr moment = column.holding() == Holding.CONVERTED ? Sql.cast(cell, type) : cell;
      Expr infinite =
          switch (role) {
            case LOWER_BOUND -> Sql.equal(moment, target.infiniteDate(type, true));
            case UPPER_BOUND -> Sql.equal(moment, target.infiniteDate(type, false));
            default -> Sql.not(Sql.call("ISFINITE", moment));
          };
      value = unless(infinite, "a " + type + " cannot be ", column, role, value);
    } else if (type.equals(ValueType.TIME) && target.hasInfiniteDates(ValueType.DATE)) {
      Expr midnight = Sql.equal(Sql.cast(cell, type), Sql.cast(Sql.text("24:00:00"), type));
      value = unless(midnight, "a TIME must lie before ", column, role, value);
    }
    return column.part() == RangePart.WHOLE ? value : ofSomeRange(column, role, value);
  }

  /** The same without the checks, for tests that only narrow down the rows. */
  public Expr unchecked(StoredColumn column) {
    Expr cell = held(column);
    ValueType type = column.type();
    return switch (column.holding()) {
      case SINGLE -> Sql.cast(Sql.cast(cell, ValueType.TEXT), type);
      case INSTANT -> target.milliseconds(target.inZone(cell, zone), type);
      default ->
          type.equals(ValueType.TIME) || type.equals(ValueType.TIMESTAMP)
              ? target.milliseconds(cell, type)
              : target.ordered(Sql.cast(cell, type), type);
    };
  }

  /** The cell as the database holds it, which an index can be on. */
  public Expr held(StoredColumn column) {
    Expr cell = new Expr.TableColumn(column.name());
    return switch (column.part()) {
      case WHOLE ->
          column.holding() == Holding.MONEY
              ? new Expr.EngineCast(cell, "NUMERIC", List.of())
              : cell;
      case LOWER -> Sql.call("LOWER", cell);
      case UPPER -> Sql.call("UPPER", cell);
      case LAST -> Sql.minus(Sql.call("UPPER", cell), Sql.ONE);
    };
  }

  /**
   * What sorts as the value that is read does, or more finely. It is the bare cell if it can be.
   */
  public Expr sortable(StoredColumn column) {
    boolean bare =
        switch (column.holding()) {
          case CONVERTED, SINGLE, UUID -> false;
          default -> !column.type().equals(ValueType.TEXT);
        };
    return bare ? held(column) : unchecked(column);
  }

  /**
   * A test that passes every cell that is read as less than a value, or as greater, and few others.
   *
   * @param orEqual whether it also passes those that are read as that value
   */
  public Expr beyond(StoredColumn column, boolean below, boolean orEqual, Expr value) {
    Expr limit = value;
    if (column.type().equals(ValueType.TIMESTAMP)) {
      // Digits beyond milliseconds are cut off, and a zone is less than a day from UTC.
      boolean shifted = column.holding() == Holding.INSTANT && !Target.isUtc(zone);
      Expr slack = new Expr.IntervalLiteral(1, shifted ? TimeUnit.DAY : TimeUnit.SECOND);
      limit = below ? Sql.plus(limit, slack) : shifted ? Sql.minus(limit, slack) : limit;
      limit = column.holding() == Holding.INSTANT ? target.instantInUtc(limit) : limit;
    }
    Expr cell = column.type().equals(ValueType.TIME) ? unchecked(column) : sortable(column);
    InfixOperator less = orEqual ? InfixOperator.LESS_THAN_OR_EQUAL : InfixOperator.LESS_THAN;
    InfixOperator more = orEqual ? InfixOperator.GREATER_THAN_OR_EQUAL : InfixOperator.GREATER_THAN;
    return Sql.infix(cell, below ? less : more, limit);
  }

  /** Whether a stored column, which may be absent, is NULL. */
  public Expr isEmpty(int index) {
    if (index == Layout.ABSENT) {
      return Sql.TRUE;
    }
    StoredColumn column = table.columns().get(index);
    return column.nullable() ? Sql.isNull(held(column)) : Sql.FALSE;
  }

  /** Whether a logical column lacks its lower or upper bound, in a row where it has a value. */
  public Expr lacksBound(Layout.Group group, boolean lower) {
    Expr flagged = group.maybeNull() == Layout.ABSENT ? Sql.FALSE : isEmpty(group.guess());
    Expr other = isEmpty(lower ? group.ub() : group.lb());
    return Sql.and(isEmpty(lower ? group.lb() : group.ub()), Sql.or(Sql.not(other), flagged));
  }

  /** Whether a logical column can be NULL in some world. */
  public Expr canBeNull(Layout.Group group) {
    Expr empty = Sql.and(group.valueColumns().stream().map(this::isEmpty).toList());
    if (group.maybeNull() == Layout.ABSENT) {
      return empty;
    }
    StoredColumn flag = table.columns().get(group.maybeNull());
    boolean truth = flag.type().equals(ValueType.BOOLEAN) && target.rewrites();
    return Sql.or(empty, truth ? unchecked(flag) : Sql.not(isEmpty(group.maybeNull())));
  }

  /** Without this check, a range that has no ends would pass for NULL. */
  private Expr ofSomeRange(StoredColumn column, CellRole role, Expr value) {
    Expr range = new Expr.TableColumn(column.name());
    Expr endless =
        Sql.and(Sql.isNull(Sql.call("LOWER", range)), Sql.isNull(Sql.call("UPPER", range)));
    Expr useless = Sql.and(endless, Sql.not(Sql.isNull(range)));
    return unless(
        useless, "a range needs an end to take a guess from, unlike ", column, role, value);
  }

  private Expr unless(Expr bad, String problem, StoredColumn column, CellRole role, Expr value) {
    if (role == CellRole.TIE_BREAKER) {
      return Sql.when(bad, target.literal(column.type(), null), value);
    }
    String message = table.place(column.name()) + ": " + problem;
    Expr culprit = new Expr.TableColumn(column.name());
    return Sql.when(bad, target.fail(Category.BAD_DATA, message, culprit, column.type()), value);
  }
}
