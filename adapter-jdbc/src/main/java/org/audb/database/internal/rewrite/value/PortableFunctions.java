package org.audb.database.internal.rewrite.value;

import static org.audb.database.internal.rewrite.sql.Sql.when;
import static org.audb.database.internal.rewrite.value.ExpressionRewrite.typeOf;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.NlsString;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;

/** The functions and casts that mean the same in every engine, or can be made to. */
final class PortableFunctions {
  private final Target target;
  private final PortableCasts casts;
  private final PortableReals reals;
  private final ConstantEvaluator constants;

  PortableFunctions(Target target, ConstantEvaluator constants) {
    this.target = target;
    this.casts = new PortableCasts(target);
    this.reals = new PortableReals(target);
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
    return switch (call.getOperator().getName()) {
      case "CAST" -> PortableCasts.isRising(first.getType(), call.getType());
      case "FLOOR", "DATE_TRUNC" -> from.isNumber() || PortableCasts.isDated(from);
      case "CEIL", "ROUND", "SIGN", "EXP" -> from.isNumber();
      // Adding a month can overtake a later hour of an earlier day.
      case "+", "-" ->
          from.equals(ValueType.DATE)
              || (from.equals(ValueType.TIMESTAMP)
                  && !PortableDates.isMonths(call.getOperands().get(1)));
      default -> false;
    };
  }

  Expr apply(RexCall call, List<Expr> operands, Expr strict) {
    String name = name(call);
    if (ConstantEvaluator.isClock(call)) {
      return PortableDates.clock(call, target, constants.zone());
    }
    if (operands.isEmpty()) {
      throw Target.refuse(name);
    }
    Expr first = operands.get(0);
    return switch (name) {
      case "CAST" -> casts.cast(first, call.getOperands().get(0).getType(), call.getType());
      case "ABS" -> Sql.call(call.getOperator(), operands);
      case "SIGN" -> sign(call, first);
      case "FLOOR", "DATE_TRUNC" ->
          operands.size() > 1
              ? PortableDates.truncate(call, first, target)
              : roundToWhole(call, first);
      case "CEIL" -> roundToWhole(call, first);
      case "ROUND" -> round(call, first);
      case "SQRT" -> reals.partial(name, SqlStdOperatorTable.SQRT, real(call, operands, 0), strict);
      case "LN", "LOG10" ->
          reals.partial(name, call.getOperator(), real(call, operands, 0), strict);
      case "EXP" -> reals.exp(real(call, operands, 0));
      case "POWER" ->
          reals.power(
              real(call, operands, 0),
              real(call, operands, 1),
              exponent(call) >= 0 && exponent(call) % 1 == 0,
              strict);
      case "EXTRACT" -> PortableDates.extract(call, operands.get(1));
      default -> applyToText(call, operands);
    };
  }

  /** A date or timestamp plus or minus a constant interval. */
  Expr shiftTime(RexCall call, List<Expr> operands) {
    RexNode interval = call.getOperands().get(1);
    if (!PortableCasts.isDated(typeOf(call)) || !SqlTypeUtil.isInterval(interval.getType())) {
      throw Target.refuse("Arithmetic on times, other than adding an interval to a date,");
    }
    return PortableDates.shift(call, operands.get(0), whole(call, 1));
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
          new Expr.Trim(
              SqlTrimFunction.Flag.valueOf(word(call, 0)), operands.get(1), operands.get(2));
      case "LIKE", "NOT LIKE", "ILIKE", "NOT ILIKE" -> like(call, operands);
      default -> throw Target.refuse(name);
    };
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
    long places = call.getOperands().size() > 1 ? whole(call, 1) : 0;
    if (!from.isExactNumber()) {
      return reals.round(value, places);
    }
    Expr exact = Sql.cast(value, ValueType.decimal(from.scale()));
    return Sql.cast(Sql.call("ROUND", exact, Sql.number(places)), typeOf(call));
  }

  private Expr real(RexCall call, List<Expr> operands, int index) {
    return target.widen(
        operands.get(index), typeOf(call.getOperands().get(index)), ValueType.DOUBLE);
  }

  private Expr substring(RexCall call, Expr text) {
    long start = whole(call, 1);
    long length = call.getOperands().size() > 2 ? whole(call, 2) : Integer.MAX_VALUE / 2;
    if (start < 1 || length < 0) {
      throw Target.refuse("SUBSTRING from before the start of its text");
    }

    return Sql.call("SUBSTRING", text, Sql.number(start), Sql.number(length));
  }

  /** Engines differ in what escapes by default, so the escape is always stated. */
  private Expr like(RexCall call, List<Expr> operands) {
    SqlLikeOperator operator = (SqlLikeOperator) call.getOperator();
    UnaryOperator<Expr> folded =
        text ->
            operator.isCaseSensitive()
                ? text
                : target.ordered(Sql.call("LOWER", target.withCaseRules(text)), ValueType.TEXT);
    Expr pattern = folded.apply(operands.get(1));
    String escape = "!";
    if (operands.size() > 2) {
      escape = (String) constant(call, 2);
      if (escape.codePointCount(0, escape.length()) != 1) {
        throw Target.refuse("An ESCAPE that is not one character");
      }
      escape = operator.isCaseSensitive() ? escape : escape.toLowerCase(Locale.ROOT);
    } else {
      pattern = Sql.call("REPLACE", pattern, Sql.text("!"), Sql.text("!!"));
    }
    Expr match = new Expr.LikeMatch(folded.apply(operands.get(0)), pattern, escape);
    return operator.isNegated() ? Sql.not(match) : match;
  }

  private long whole(RexCall call, int operand) {
    return ((Number) constant(call, operand)).longValue();
  }

  private Object constant(RexCall call, int operand) {
    RexNode node = call.getOperands().get(operand);
    Object value = constants.isConstant(node) ? constants.evaluate(node) : null;
    if (value == null) {
      throw Target.refuse(
          call.getOperator().getName() + " whose argument " + (operand + 1) + " is no constant");
    }
    return value;
  }

  static String word(RexCall call, int operand) {
    if (!(call.getOperands().get(operand) instanceof RexLiteral word)) {
      throw Target.refuse(call.getOperator().getName() + " whose unit is no constant");
    }
    return word.getValue() instanceof NlsString text
        ? text.getValue().toUpperCase(Locale.ROOT)
        : Objects.requireNonNull(word.getValue()).toString();
  }
}
