package org.audb.planner.internal.rex;

import com.google.common.base.CaseFormat;
import com.google.common.base.Enums;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.DataContext;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.expression.Arithmetic;
import org.audb.core.internal.expression.CalendarRules;
import org.audb.core.internal.expression.DatePart;
import org.audb.core.internal.expression.DateRules;
import org.audb.core.internal.expression.DateUnit;
import org.audb.core.internal.expression.NumberRules;
import org.audb.core.internal.expression.Rule;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.expression.Terms;
import org.audb.core.internal.text.Moment;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.value.ValueType.Kind;
import org.audb.dialect.internal.function.UnitNames;
import org.jspecify.annotations.Nullable;

/** The functions of dates, times and timestamps. */
final class DateFunctions {
  private static final ValueType BIGINT = ValueType.BIGINT;
  private static final ValueType TIMESTAMP = ValueType.TIMESTAMP;
  private static final Arithmetic WHOLE = new Arithmetic(BIGINT, BIGINT, BIGINT);

  private DateFunctions() {}

  static void register(FunctionTable table) {
    table.add("EXTRACT", DateFunctions::extract);
    table.add("DATE_TRUNC", call -> round(call, RoundingMode.FLOOR));
    table.add(
        "LAST_DAY",
        call -> isDate(call, 0) ? DateUnit.lastDay(call.type(0)).call(call.operand(0)) : null);
    table.addOwn(
        "DAYOFWEEK", call -> DatePart.DOW.extract(call.type(), call.type(0)).call(call.operand(0)));
    table.add("DATE", DateFunctions::date);
    table.addOwn("EPOCH", DateFunctions::epoch);
    table.addOwn("DATE_DIFF, DATEDIFF", DateFunctions::countStarts);
    table.addOwn("MAKE_DATE", call -> CalendarRules.makeDate().call(call.operands(BIGINT)));
    table.addOwn("TIMESTAMP_SECONDS", call -> sinceEpoch(call, 1000));
    table.addOwn("TIMESTAMP_MILLIS", call -> sinceEpoch(call, 1));
    table.add("DAYNAME", call -> name(call, DatePart.ISODOW, DayOfWeek.values()));
    table.add("MONTHNAME", call -> name(call, DatePart.MONTH, Month.values()));
    table.add(
        "CURRENT_DATE, CURRENT_TIME, CURRENT_TIMESTAMP, LOCALTIME, LOCALTIMESTAMP",
        DateFunctions::now);
  }

  static boolean hasDate(FunctionCall call) {
    return isDate(call, 0) || isDate(call, 1);
  }

  static Term plus(FunctionCall call) {
    int date = isDate(call, 0) ? 0 : 1;
    return shift(call, date, call.operand(1 - date, BIGINT));
  }

  static Term minus(FunctionCall call) {
    if (!isDate(call, 1)) {
      return shift(call, 0, new NumberRules(BIGINT, BIGINT).negate().call(call.operand(1, BIGINT)));
    }
    ValueType common = call.type(0).equals(call.type(1)) ? call.type(0) : TIMESTAMP;
    SqlTypeName result = call.rex().getType().getSqlTypeName();
    if (SqlTypeName.YEAR_INTERVAL_TYPES.contains(result)) {
      return DateRules.monthsBetween(common).call(call.operands(common));
    }
    Term difference =
        WHOLE.subtract().call(call.operands(common.kind() == Kind.DATE ? TIMESTAMP : common));
    return Conversions.convert(difference, BIGINT, call.type());
  }

  static @Nullable Term round(FunctionCall call, RoundingMode mode) {
    DateUnit unit = UnitNames.dateUnit(call.keyword(1));
    if (unit == null || !isDate(call, 0)) {
      return null;
    }
    ValueType type = call.type(0);
    Term term =
        (mode == RoundingMode.FLOOR ? unit.floor(type) : unit.ceiling(type)).call(call.operand(0));
    return type.kind() == Kind.TIME
        ? DateRules.timeOfDay().call(term)
        : Conversions.convert(term, type, call.type());
  }

  static Term sinceEpoch(FunctionCall call, long unit) {
    ValueType count = call.type(0).isNumber() ? call.type(0) : BIGINT;
    return CalendarRules.sinceEpoch(unit).call(call.operand(0, count));
  }

  /** The type in which a rule takes a date or time, which may be a bare NULL. */
  static ValueType momentType(FunctionCall call, int index) {
    return isDate(call, index) ? call.type(index) : TIMESTAMP;
  }

  /** Calcite's rounds a timestamp before 1970 up to the next day. */
  private static @Nullable Term date(FunctionCall call) {
    if (call.size() == 3) {
      return CalendarRules.makeDate().call(call.operands(BIGINT));
    }
    return call.size() == 1 && call.type(0).equals(TIMESTAMP)
        ? call.operand(0, ValueType.DATE)
        : null;
  }

  private static Term epoch(FunctionCall call) {
    boolean months = SqlTypeName.YEAR_INTERVAL_TYPES.contains(call.sqlType(0).getSqlTypeName());
    return (months ? CalendarRules.epochOfMonths() : CalendarRules.epoch(call.type(0)))
        .call(call.operand(0));
  }

  /** As in DuckDB, weeks are whole ones between the two days. */
  private static Term countStarts(FunctionCall call) {
    DateUnit unit = Objects.requireNonNull(UnitNames.dateUnit(call.keyword(0)));
    boolean weeks = unit == DateUnit.WEEK;
    List<Term> numbers = new ArrayList<>();
    for (int index : List.of(2, 1)) {
      ValueType type = momentType(call, index);
      numbers.add((weeks ? DateUnit.DAY : unit).numbering(type).call(call.operand(index, type)));
    }
    Term count = WHOLE.subtract().call(numbers);
    return weeks ? WHOLE.divide().call(List.of(count, Terms.literal(BIGINT, 7L))) : count;
  }

  private static boolean isDate(FunctionCall call, int index) {
    return SqlTypeUtil.isDatetime(call.sqlType(index));
  }

  /** A DATE moves by the whole days of an interval, and a TIME wraps round at midnight. */
  private static Term shift(FunctionCall call, int date, Term amount) {
    ValueType type = call.type();
    SqlTypeName unit = call.sqlType(1 - date).getSqlTypeName();
    Term start = call.operand(date, type);
    if (SqlTypeName.YEAR_INTERVAL_TYPES.contains(unit)) {
      return type.kind() == Kind.TIME
          ? start
          : DateRules.plusMonths(type).call(List.of(start, amount));
    }
    Term step =
        type.kind() == Kind.DATE
            ? WHOLE.divide().call(List.of(amount, Terms.literal(BIGINT, Moment.MILLIS_PER_DAY)))
            : amount;
    if (ExpressionCompiler.isConstant(call.node(1 - date))) {
      step = Terms.once(step);
    }
    return type.kind() == Kind.TIME
        ? DateRules.timeOfDay().call(WHOLE.add().call(List.of(start, step)))
        : DateRules.plus(type).call(List.of(start, step));
  }

  private static @Nullable Term extract(FunctionCall call) {
    DatePart part = Enums.getIfPresent(DatePart.class, call.keyword(0)).orNull();
    return part != null && isDate(call, 1)
        ? part.extract(call.type(), call.type(1)).call(call.operand(1))
        : null;
  }

  /** The English name of a part that counts from 1. */
  private static Term name(FunctionCall call, DatePart part, Enum<?>[] names) {
    Rule.AtPoint spell =
        values ->
            CaseFormat.UPPER_UNDERSCORE.to(
                CaseFormat.UPPER_CAMEL, names[((Long) values[0]).intValue() - 1].name());
    return Rule.of(ValueType.TEXT, spell)
        .call(part.extract(BIGINT, call.type(0)).call(call.operand(0)));
  }

  /** The clock is read once for a whole statement. */
  private static Term now(FunctionCall call) {
    Term clock =
        rows -> {
          Long millis =
              DataContext.Variable.LOCAL_TIMESTAMP.get(CalciteFunction.context(rows.environment()));
          return Terms.literal(TIMESTAMP, millis).evaluate(rows);
        };
    return Conversions.convert(clock, TIMESTAMP, call.type());
  }
}
