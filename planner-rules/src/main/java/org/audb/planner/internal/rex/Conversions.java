package org.audb.planner.internal.rex;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.expression.Casts;
import org.audb.core.internal.expression.Choices;
import org.audb.core.internal.expression.Rule;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.expression.Terms;
import org.audb.core.internal.expression.TextRules;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.CalciteValues;
import org.audb.dialect.internal.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** CAST, and the conversions that bring an operand to the type that a rule needs. */
final class Conversions {
  private static final int MILLISECOND_DIGITS = 3;

  private Conversions() {}

  static void register(FunctionTable table) {
    table.addForAnyType("CAST", call -> cast(call, false));
    table.add("SAFE_CAST, TRY_CAST", call -> cast(call, true));
    table.add("Reinterpret", call -> call.operand(0, call.type()));
  }

  static Term convert(RexNode node, ValueType to) {
    if (isNull(node)) {
      return Terms.literal(to, null);
    }
    Term term = convert(ExpressionCompiler.term(node), node.getType(), to);
    boolean repeats =
        ExpressionCompiler.isConstant(node) && !SqlTypes.toValueType(node.getType()).equals(to);
    return repeats ? Terms.once(term) : term;
  }

  static Term convert(Term term, ValueType from, ValueType to) {
    return from.equals(to) ? term : requireNonNull(Casts.between(from, to)).call(term);
  }

  /** Whether the meaning of a type's values depends on the session's time zone. */
  static boolean isZoned(RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    return name == SqlTypeName.TIME_WITH_LOCAL_TIME_ZONE
        || name == SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE;
  }

  /** An expression without the casts that only widen its type or change its nullability. */
  static RexNode bare(RexNode node) {
    if (!node.isA(SqlKind.CAST)) {
      return node;
    }
    RexNode operand = ((RexCall) node).getOperands().get(0);
    RelDataType source = operand.getType();
    RelDataType target = node.getType();
    boolean widens =
        SqlTypeUtil.isExactNumeric(source)
            && SqlTypeUtil.isExactNumeric(target)
            && target.getScale() >= source.getScale()
            && target.getPrecision() - target.getScale()
                >= source.getPrecision() - source.getScale();
    boolean keepsText =
        SqlTypeUtil.isCharacter(source)
            && target.getSqlTypeName() == SqlTypeName.VARCHAR
            && limit(source, target) == null;
    return widens || keepsText || SqlTypeUtil.equalSansNullability(source, target)
        ? bare(operand)
        : node;
  }

  static boolean isNull(RexNode node) {
    return RexUtil.isNullLiteral(node, true) || SqlTypeUtil.isNull(node.getType());
  }

  static Term convert(Term term, RelDataType type, ValueType to) {
    ValueType from = SqlTypes.toValueType(type);
    if (from.equals(to)) {
      return term;
    }
    Rule rule = Casts.between(from, to);
    if (rule == null) {
      rule =
          Rule.of(
              to,
              values -> CalciteValues.fromCalcite(to, CalciteValues.toCalcite(type, values[0])));
    }
    return rule.call(term);
  }

  private static @Nullable Term cast(FunctionCall call, boolean orNull) {
    RelDataType source = call.sqlType(0);
    RelDataType target = call.rex().getType();
    if (isNull(call.node(0))) {
      return Terms.literal(call.type(), null);
    }
    List<Rule> steps = new ArrayList<>();
    if (call.size() > 1 || !plan(source, target, steps)) {
      return null;
    }
    Term term = call.operand(0);
    for (Rule step : steps) {
      term = (orNull ? Casts.orNull(step) : step).call(term);
    }
    // Calcite casts to NOT NULL where a guard has ruled NULL out.
    return source.isNullable() && !target.isNullable() ? Choices.neverNull(term) : term;
  }

  /** Adds the steps of a cast, or returns false if only Calcite knows it. */
  private static boolean plan(RelDataType source, RelDataType target, List<Rule> steps) {
    if (SqlTypeUtil.equalSansNullability(source, target)) {
      return true;
    }
    ValueType from = SqlTypes.toValueType(source);
    ValueType to = SqlTypes.toValueType(target);
    boolean countsUnits = SqlTypeUtil.isInterval(source) != SqlTypeUtil.isInterval(target);
    if (countsUnits || isZoned(source) || isZoned(target) || to.equals(ValueType.OTHER)) {
      return false;
    }
    if (!from.equals(to)) {
      Rule rule = Casts.between(from, to);
      if (rule == null) {
        return false;
      }
      steps.add(rule);
    }
    Rule limit = limit(source, target);
    if (limit != null) {
      steps.add(limit);
    }
    return true;
  }

  /** What a SQL type allows beyond its value type: its precision or length. */
  private static @Nullable Rule limit(RelDataType source, RelDataType target) {
    int precision = target.getPrecision();
    if (precision == RelDataType.PRECISION_NOT_SPECIFIED) {
      return null;
    }
    ValueType to = SqlTypes.toValueType(target);
    boolean fits =
        SqlTypes.toValueType(source).equals(to)
            && source.getPrecision() != RelDataType.PRECISION_NOT_SPECIFIED
            && source.getPrecision() <= precision;
    return switch (target.getSqlTypeName()) {
      case CHAR, VARCHAR -> fits ? null : TextRules.fit(precision);
      case DECIMAL ->
          fits || precision >= ValueType.MAX_DECIMAL_DIGITS
              ? null
              : Casts.limitDigits(to, precision);
      case TIME, TIMESTAMP ->
          fits || precision >= MILLISECOND_DIGITS ? null : Casts.limitFraction(to, precision);
      default -> null;
    };
  }
}
