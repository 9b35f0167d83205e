package org.audb.database.internal.rewrite.value;

import static org.audb.database.internal.rewrite.sql.Sql.when;
import static org.audb.database.internal.rewrite.value.ExpressionRewrite.typeOf;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.avatica.util.DateTimeUtils;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.InfixOperator;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.dialect.internal.type.SqlTypes;

/** The functions and casts that mean the same in every engine, or can be made to. */
final class PortableFunctions {
  private static final Set<String> FIELDS =
      Set.of("YEAR", "QUARTER", "MONTH", "DAY", "HOUR", "MINUTE");

  /** A double is rounded as the decimal that it prints as, to about this many places. */
  private static final ValueType DOUBLE_DIGITS = ValueType.decimal(15);

  private static final int MILLISECOND_DIGITS = 3;

  private final Target target;
  private final ConstantEvaluator constants;

  PortableFunctions(Target target, ConstantEvaluator constants) {
    this.target = target;
    this.constants = constants;
  }

  /** Whether an operand is a word such as YEAR or BOTH, and not a value. */
  static boolean isWord(RexNode operand) {
    return operand.getType().getSqlTypeName() == SqlTypeName.SYMBOL;
  }

  /** The function's name. Calcite has turned SQRT into POWER. */
  static String name(RexCall call) {
    String name = call.getOperator().getName();
    return name.equals("POWER") && exponent(call) == 0.5 ? "SQRT" : name;
  }

  /** The second operand if it is a literal number, and else NaN. */
  static double exponent(RexCall call) {
    Double value =
        RexUtil.removeCast(call.getOperands().get(1)) instanceof RexLiteral literal
            ? literal.getValueAs(Double.class)
            : null;
    return value == null ? Double.NaN : value;
  }

  /** Whether a greater first operand never gives a smaller result. The others are constants. */
  static boolean isRising(RexCall call) {
    RexNode first = call.getOperands().get(0);
    ValueType from = typeOf(first);
    ValueType to = typeOf(call);
    return switch (call.getOperator().getName()) {
      case "CAST" ->
          (from.isNumber() && to.isNumber())
              || (isDated(from) && isDated(to))
              || (from.equals(to) && !shortens(first.getType(), call.getType()));
      case "FLOOR", "CEIL", "ROUND", "SIGN", "EXP" -> from.isNumber();
      // Adding a month can overtake a later hour of an earlier day.
      case "+", "-" ->
          from.equals(ValueType.DATE)
              || (from.equals(ValueType.TIMESTAMP) && !isMonths(call.getOperands().get(1)));
      default -> false;
    };
  }

  Expr apply(RexCall call, List<Expr> operands, Expr strict) {
    String name = name(call);
    if (operands.isEmpty()) {
      throw Target.refuse(name);
    }
    Expr first = operands.get(0);
    return switch (name) {
      case "CAST" -> cast(first, call.getOperands().get(0).getType(), call.getType());
      case "ABS" -> Sql.call(call.getOperator(), operands);
      case "SIGN" -> sign(call, first);
      case "FLOOR", "CEIL" -> roundToWhole(call, first);
      case "ROUND" -> round(call, first);
      case "SQRT", "LN", "LOG10" -> {
        Expr defined =
            Sql.infix(
                first,
                name.equals("SQRT")
                    ? InfixOperator.GREATER_THAN_OR_EQUAL
                    : InfixOperator.GREATER_THAN,
                Sql.ZERO);
        SqlOperator function = name.equals("SQRT") ? SqlStdOperatorTable.SQRT : call.getOperator();
        yield ofDoubles(function, when(Sql.or(strict, defined), first));
      }
      case "EXP" -> ofDoubles(call.getOperator(), first);
      case "POWER" -> power(call, first, operands.get(1), strict);
      case "EXTRACT" -> extract(call, operands.get(1));
      default -> applyToText(call, operands);
    };
  }

  /** A date or timestamp plus or minus a constant interval. */
  Expr shiftTime(RexCall call, List<Expr> operands) {
    RexNode interval = call.getOperands().get(1);
    if (!isDated(typeOf(call)) || !SqlTypeUtil.isInterval(interval.getType())) {
      throw Target.refuse("Arithmetic on times, other than adding an interval to a date,");
    }
    long amount = whole(call, 1);
    TimeUnit unit = TimeUnit.MONTH;
    if (!isMonths(interval)) {
      boolean days = amount % DateTimeUtils.MILLIS_PER_DAY == 0;
      long size = days ? DateTimeUtils.MILLIS_PER_DAY : DateTimeUtils.MILLIS_PER_SECOND;
      if (amount % size != 0 || (!days && typeOf(call).equals(ValueType.DATE))) {
        throw Target.refuse("An interval finer than its date or than a second");
      }
      amount /= size;
      unit = days ? TimeUnit.DAY : TimeUnit.SECOND;
    }
    Expr step = new Expr.IntervalLiteral(Math.abs(amount), unit);
    Expr start = operands.get(0);
    boolean later = (amount < 0) == call.isA(SqlKind.MINUS);
    return Sql.cast(later ? Sql.plus(start, step) : Sql.minus(start, step), typeOf(call));
  }

  private Expr applyToText(RexCall call, List<Expr> operands) {
    String name = call.getOperator().getName();
    Expr first = operands.get(0);
    boolean text =
        call.getOperands().stream().anyMatch(operand -> typeOf(operand).equals(ValueType.TEXT));
    return switch (text ? name : "") {
      case "||", "REPLACE" -> Sql.call(call.getOperator(), operands);
      case "CHAR_LENGTH", "CHARACTER_LENGTH", "LENGTH" ->
          Sql.cast(Sql.call(SqlStdOperatorTable.CHAR_LENGTH, operands), typeOf(call));
      case "UPPER", "LOWER" ->
          target.ordered(
              Sql.call(call.getOperator(), List.of(target.withCaseRules(first))), ValueType.TEXT);
      case "SUBSTRING" -> substring(call, first);
      case "TRIM" ->
          new Expr.Trim(SqlTrimFunction.Flag.valueOf(word(call)), operands.get(1), operands.get(2));
      case "LIKE" -> like(call, operands);
      default -> throw Target.refuse(name);
    };
  }

  private Expr cast(Expr value, RelDataType source, RelDataType wanted) {
    ValueType from = SqlTypes.toValueType(source);
    ValueType to = SqlTypes.toValueType(wanted);
    if (to.equals(ValueType.TEXT)) {
      boolean printsAlike = from.isExactNumber() || from.equals(ValueType.DATE);
      if (!printsAlike && !from.equals(to)) {
        throw Target.refuse("CAST from " + from + " to text");
      }
      Expr text = printsAlike ? target.ordered(Sql.cast(value, to), to) : value;
      return shortens(source, wanted) ? substring(text, 1, wanted.getPrecision()) : text;
    }
    if (cutsFractions(source, wanted)) {
      throw Target.refuse("CAST to fewer digits of a second");
    }
    if (from.equals(to)) {
      return value;
    }
    if (from.equals(ValueType.TIME)) {
      throw Target.refuse("CAST from TIME to " + to);
    }
    if (to.equals(ValueType.BOOLEAN) && from.isNumber()) {
      // PostgreSQL casts no number but an INTEGER to BOOLEAN.
      return Sql.differs(value, Sql.ZERO);
    }
    if (to.isInteger() && from.isNumber() && !from.isInteger()) {
      return Sql.cast(target.truncate(value), to);
    }
    return Sql.cast(value, to);
  }

  /** Some engines give NaN the sign 0. */
  private Expr sign(RexCall call, Expr value) {
    ValueType type = typeOf(call);
    Expr sign = Sql.cast(Sql.call(call.getOperator(), List.of(value)), type);
    return type.equals(ValueType.DOUBLE)
        ? when(Sql.equal(value, target.literal(type, Double.NaN)), value, sign)
        : sign;
  }

  private Expr roundToWhole(RexCall call, Expr value) {
    ValueType type = typeOf(call);
    if (!type.isNumber()) {
      throw Target.refuse(call.getOperator().getName() + " of a date or time");
    }
    Expr exact = type.equals(ValueType.DOUBLE) ? target.floorable(value) : value;
    return type.isInteger() ? value : Sql.cast(Sql.call(call.getOperator(), List.of(exact)), type);
  }

  private Expr round(RexCall call, Expr value) {
    ValueType from = typeOf(call.getOperands().get(0));
    ValueType exact = from.isExactNumber() ? ValueType.decimal(from.scale()) : DOUBLE_DIGITS;
    long digits = call.getOperands().size() > 1 ? whole(call, 1) : 0;
    return Sql.cast(Sql.call("ROUND", Sql.cast(value, exact), Sql.number(digits)), typeOf(call));
  }

  private Expr power(RexCall call, Expr base, Expr exponent, Expr strict) {
    Expr whole = Sql.equal(exponent, Sql.call("FLOOR", exponent));
    Expr defined =
        when(
            Sql.equal(base, Sql.ZERO),
            Sql.atMost(Sql.ZERO, exponent),
            Sql.or(Sql.less(Sql.ZERO, base), whole));
    boolean total = exponent(call) >= 0 && exponent(call) % 1 == 0;
    return ofDoubles(
        call.getOperator(), total ? base : when(Sql.or(strict, defined), base), exponent);
  }

  private Expr ofDoubles(SqlOperator function, Expr... operands) {
    return Sql.call(function, Stream.of(operands).map(x -> Sql.cast(x, ValueType.DOUBLE)).toList());
  }

  private Expr extract(RexCall call, Expr moment) {
    String field = word(call);
    if (!FIELDS.contains(field) || SqlTypeUtil.isInterval(call.getOperands().get(1).getType())) {
      throw Target.refuse("EXTRACT of " + field);
    }
    return Sql.cast(new Expr.Extract(TimeUnit.valueOf(field), moment), typeOf(call));
  }

  private Expr substring(RexCall call, Expr text) {
    long start = whole(call, 1);
    long length = call.getOperands().size() > 2 ? whole(call, 2) : Integer.MAX_VALUE / 2;
    if (start < 1 || length < 0) {
      throw Target.refuse("SUBSTRING from before the start of its text");
    }
    return substring(text, start, length);
  }

  private static Expr substring(Expr text, long start, long length) {
    return Sql.call("SUBSTRING", text, Sql.number(start), Sql.number(length));
  }

  /** Engines differ in what escapes by default, so the escape is always stated. */
  private Expr like(RexCall call, List<Expr> operands) {
    Expr pattern = Sql.call("REPLACE", operands.get(1), Sql.text("!"), Sql.text("!!"));
    String escape = "!";
    if (operands.size() > 2) {
      pattern = operands.get(1);
      escape = (String) constant(call, 2);
    }
    return new Expr.LikeMatch(operands.get(0), pattern, escape);
  }

  private long whole(RexCall call, int operand) {
    return ((Number) constant(call, operand)).longValue();
  }

  private Object constant(RexCall call, int operand) {
    RexNode node = call.getOperands().get(operand);
    Object value = ExpressionRewrite.isConstant(node) ? constants.evaluate(node) : null;
    if (value == null) {
      throw Target.refuse(
          call.getOperator().getName() + " whose argument " + (operand + 1) + " is no constant");
    }
    return value;
  }

  static String word(RexCall call) {
    return Objects.requireNonNull(((RexLiteral) call.getOperands().get(0)).getValue()).toString();
  }

  private static boolean shortens(RelDataType source, RelDataType wanted) {
    int limit = wanted.getPrecision();
    boolean fits =
        SqlTypeUtil.isCharacter(source)
            && source.getPrecision() >= 0
            && source.getPrecision() <= limit;
    return SqlTypeUtil.isCharacter(wanted) && limit >= 0 && !fits;
  }

  private static boolean cutsFractions(RelDataType source, RelDataType wanted) {
    if (!SqlTypeUtil.isDatetime(wanted) || SqlTypeUtil.isDate(wanted)) {
      return false;
    }
    int digits = SqlTypeUtil.isDatetime(source) ? source.getPrecision() : MILLISECOND_DIGITS;
    return wanted.getPrecision() < digits;
  }

  private static boolean isDated(ValueType type) {
    return type.equals(ValueType.DATE) || type.equals(ValueType.TIMESTAMP);
  }

  private static boolean isMonths(RexNode interval) {
    return SqlTypeName.YEAR_INTERVAL_TYPES.contains(interval.getType().getSqlTypeName());
  }
}
