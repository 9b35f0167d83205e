package org.audb.database.internal.rewrite.value;

import java.time.ZoneId;
import java.util.EnumSet;
import java.util.Set;
import org.apache.calcite.avatica.util.DateTimeUtils;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.audb.core.internal.expression.DateUnit;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.dialect.internal.function.UnitNames;

/** The functions of dates and timestamps that mean the same in every engine, or can be made to. */
final class PortableDates {
  private static final Set<String> FIELDS =
      Set.of("YEAR", "QUARTER", "MONTH", "DAY", "HOUR", "MINUTE");

  private static final Set<DateUnit> UNITS =
      EnumSet.complementOf(
          EnumSet.of(DateUnit.MILLENNIUM, DateUnit.CENTURY, DateUnit.DECADE, DateUnit.ISOYEAR));

  private PortableDates() {}

  static boolean isMonths(RexNode interval) {
    return SqlTypeName.YEAR_INTERVAL_TYPES.contains(interval.getType().getSqlTypeName());
  }

  /** A date or timestamp plus or minus an interval of so many months or milliseconds. */
  static Expr shift(RexCall call, Expr start, long length) {
    ValueType type = ExpressionRewrite.typeOf(call);
    long amount = length;
    TimeUnit unit = TimeUnit.MONTH;
    if (!isMonths(call.getOperands().get(1))) {
      boolean days = amount % DateTimeUtils.MILLIS_PER_DAY == 0;
      long size = days ? DateTimeUtils.MILLIS_PER_DAY : DateTimeUtils.MILLIS_PER_SECOND;
      if (amount % size != 0 || (!days && type.equals(ValueType.DATE))) {
        throw Target.refuse("An interval finer than its date or than a second");
      }
      amount /= size;
      unit = days ? TimeUnit.DAY : TimeUnit.SECOND;
    }
    Expr step = new Expr.IntervalLiteral(Math.abs(amount), unit);
    boolean later = (amount < 0) == call.isA(SqlKind.MINUS);
    return Sql.cast(later ? Sql.plus(start, step) : Sql.minus(start, step), type);
  }

  static Expr extract(RexCall call, Expr moment) {
    String field = PortableFunctions.word(call, 0);
    ValueType from = ExpressionRewrite.typeOf(call.getOperands().get(1));
    if (!FIELDS.contains(field) || from.isNumber()) {
      throw Target.refuse("EXTRACT of " + field);
    }
    // PostgreSQL's dates have no hours.
    boolean widens = from.equals(ValueType.DATE) && !TimeUnit.valueOf(field).yearMonth;
    Expr source = widens ? Sql.cast(moment, ValueType.TIMESTAMP) : moment;
    return Sql.cast(
        new Expr.Extract(TimeUnit.valueOf(field), source), ExpressionRewrite.typeOf(call));
  }

  /** DATE_TRUNC, or FLOOR to a unit. The engines' weeks start on Monday. */
  static Expr truncate(RexCall call, Expr moment, Target target) {
    String name = PortableFunctions.word(call, 1);
    DateUnit unit = UnitNames.dateUnit(name);
    ValueType type = ExpressionRewrite.typeOf(call);
    if (unit == null
        || !UNITS.contains(unit)
        || !PortableCasts.isDated(ExpressionRewrite.typeOf(call.getOperands().get(0)))) {
      throw Target.refuse("DATE_TRUNC or FLOOR of a " + type + " to " + name);
    }
    Expr start = Sql.cast(moment, ValueType.TIMESTAMP);
    if (unit != DateUnit.WEEK) {
      return Sql.cast(
          target.startOf(unit == DateUnit.WEEK_MONDAY ? "WEEK" : unit.name(), start), type);
    }
    Expr day = new Expr.IntervalLiteral(1, TimeUnit.DAY);
    return Sql.cast(Sql.minus(target.startOf("WEEK", Sql.plus(start, day)), day), type);
  }

  /** CURRENT_TIMESTAMP or one of its kin, as the engine's clock has it when the statement runs. */
  static Expr clock(RexCall call, Target target, ZoneId zone) {
    if (!call.getOperands().isEmpty()) {
      throw Target.refuse(call.getOperator().getName() + " with a precision");
    }
    Expr now = target.inZone(Expr.Keyword.CURRENT_TIMESTAMP, zone);
    return Sql.cast(target.milliseconds(now, ValueType.TIMESTAMP), ExpressionRewrite.typeOf(call));
  }
}
