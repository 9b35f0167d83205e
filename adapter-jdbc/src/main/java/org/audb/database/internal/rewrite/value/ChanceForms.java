package org.audb.database.internal.rewrite.value;

import static org.apache.calcite.sql.fun.SqlStdOperatorTable.AND;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.CASE;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.DIVIDE;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.EQUALS;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.IS_NOT_NULL;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.IS_NOT_TRUE;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.IS_NULL;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.LESS_THAN;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.LN;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.MINUS;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.MULTIPLY;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.OR;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.PLUS;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.POWER;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Util;
import org.audb.core.internal.draw.Normal;
import org.audb.core.internal.expression.ArgumentChecks;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.dialect.internal.function.ChanceFunctions;
import org.audb.dialect.internal.function.ScalarFunctions;
import org.audb.dialect.internal.function.WindowFunctions;
import org.audb.dialect.internal.type.DialectTypeFactory;

/** Writes PLUS_MINUS, WITH_CHANCE and JOINT_INTERVAL in terms of what the rewrite has. */
public final class ChanceForms {
  /** {@code $CHECKED(value, fault, message)}: the value, or an error where the fault is true. */
  static final SqlOperator CHECKED =
      SqlBasicFunction.create("$CHECKED", ReturnTypes.ARG0, OperandTypes.VARIADIC)
          .withDeterministic(false);

  // Wichura's algorithm AS 241 (1988) for the normal quantile, highest powers first.
  private static final double[] CENTRE_ABOVE = {
    2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987,
    13731.69376550946, 1971.5909503065513, 133.14166789178438, 3.3871328727963665
  };
  private static final double[] CENTRE_BELOW = {
    5226.495278852546,
    28729.085735721943,
    39307.89580009271,
    21213.794301586597,
    5394.196021424751,
    687.1870074920579,
    42.31333070160091,
    1
  };
  private static final double[] TAIL_ABOVE = {
    7.745450142783414e-4, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684,
    3.6478483247632045, 5.769497221460691, 4.630337846156546, 1.4234371107496835
  };
  private static final double[] TAIL_BELOW = {
    1.0507500716444169e-9,
    5.475938084995345e-4,
    0.015198666563616457,
    0.14810397642748008,
    0.6897673349851,
    1.6763848301838038,
    2.053191626637759,
    1
  };

  private final RexBuilder rex = new RexBuilder(new DialectTypeFactory());
  private final RelDataType real =
      rex.getTypeFactory()
          .createTypeWithNullability(rex.getTypeFactory().createSqlType(SqlTypeName.DOUBLE), true);

  private ChanceForms() {}

  static boolean isShorthand(RexCall call) {
    return call.getOperator().equals(ChanceFunctions.PLUS_MINUS)
        || call.getOperator().equals(ChanceFunctions.WITH_CHANCE);
  }

  /** A PLUS_MINUS or WITH_CHANCE in terms of UNCERTAIN. */
  static RexNode expand(RexCall call, Predicate<RexNode> isPoint) {
    if (!isPoint.test(Util.last(call.operands))) {
      throw Target.refuse(
          call.getOperator().getName() + " with a margin or probability that has bounds");
    }
    return new ChanceForms().shorthand(call, isPoint.test(call.operands.get(0)));
  }

  /** The expressions with a count over the window in place of each JOINT_INTERVAL. */
  public static List<RexNode> withoutJointIntervals(
      List<RexNode> expressions, ConstantEvaluator constants) {
    return new RexShuttle() {
      @Override
      public RexNode visitOver(RexOver over) {
        return WindowFunctions.isJointInterval(over.getOperator())
            ? new ChanceForms()
                .jointInterval(
                    over,
                    level("level", over.operands.get(1), constants),
                    level("confidence", over.operands.get(2), constants))
            : over;
      }
    }.visitList(expressions);
  }

  private RexNode shorthand(RexCall call, boolean ofPoint) {
    RexNode value = call.operands.get(0);
    RexNode zero = rex.makeExactLiteral(BigDecimal.ZERO);
    if (call.getOperator().equals(ChanceFunctions.WITH_CHANCE)) {
      RexNode fault =
          rex.makeCall(
              OR,
              rex.makeCall(LESS_THAN, value, zero),
              rex.makeCall(LESS_THAN, rex.makeExactLiteral(BigDecimal.ONE), value));
      return ChanceFunctions.asUncertain(
          rex, call, List.of(checked(value, fault, ArgumentChecks.PROBABILITY)));
    }
    RexNode margin = call.operands.get(1);
    if (!SqlTypeUtil.isNumeric(value.getType())) {
      return ChanceFunctions.asUncertain(rex, call, call.operands);
    }
    margin = checked(margin, rex.makeCall(LESS_THAN, margin, zero), ArgumentChecks.MARGIN);
    return ofPoint
        ? ChanceFunctions.asUncertain(rex, call, List.of(value, margin))
        : ChanceFunctions.asSum(rex, call, value, margin);
  }

  private RexNode checked(RexNode value, RexNode fault, String demand) {
    return rex.makeCall(CHECKED, value, fault, rex.makeLiteral(demand + ", and is "));
  }

  private static double level(String name, RexNode node, ConstantEvaluator constants) {
    if (!constants.isConstant(node)) {
      throw Target.refuse("JOINT_INTERVAL whose " + name + " is no constant");
    }
    return Normal.checkLevel("The " + name + " of JOINT_INTERVAL", constants.evaluate(node));
  }

  private RexNode jointInterval(RexOver over, double level, double confidence) {
    RexNode value = rex.ensureType(real, over.operands.get(0), true);
    RexNode lb = rex.makeCall(ScalarFunctions.LOWER_BOUND, value);
    RexNode ub = rex.makeCall(ScalarFunctions.UPPER_BOUND, value);
    RexNode guess = rex.makeCall(real, ScalarFunctions.BEST_GUESS, List.of(value));
    RexNode hasValue = rex.makeCall(ScalarFunctions.POSSIBLY, rex.makeCall(IS_NOT_NULL, value));
    RexNode isRange =
        rex.makeCall(AND, hasValue, rex.makeCall(IS_NOT_TRUE, rex.makeCall(EQUALS, lb, ub)));
    RexNode ranges = count(over, choose(isRange, number(1), rex.makeNullLiteral(real)));
    RexNode some = choose(rex.makeCall(LESS_THAN, ranges, number(1)), number(1), ranges);
    RexNode tail = named(apply(DIVIDE, number((1 - confidence) / 2), some));
    RexNode factor = named(apply(DIVIDE, quantile(tail), number(Normal.spanning(level))));
    RexNode midpoint = apply(PLUS, apply(DIVIDE, lb, number(2)), apply(DIVIDE, ub, number(2)));
    RexNode middle = named(orElse(guess, orElse(midpoint, orElse(lb, ub))));
    List<RexNode> ends =
        Stream.of(lb, ub)
            .map(end -> apply(PLUS, middle, apply(MULTIPLY, factor, apply(MINUS, end, middle))))
            .toList();
    RexNode widened = apply(ScalarFunctions.UNCERTAIN, ends.get(0), middle, ends.get(1));
    // UNCERTAIN would take two open ends for none, and knows nothing of a value that may be NULL.
    RexNode isOpen = rex.makeCall(AND, rex.makeCall(IS_NULL, lb), rex.makeCall(IS_NULL, ub));
    RexNode unlessNull = choose(rex.makeCall(IS_NULL, value), rex.makeNullLiteral(real), widened);
    return rex.ensureType(over.getType(), choose(isOpen, value, unlessNull), false);
  }

  /** The most values that the window's partition can hold. */
  private RexNode count(RexOver model, RexNode values) {
    RexWindow window = model.getWindow();
    RexNode count =
        rex.makeOver(
            rex.getTypeFactory().createSqlType(SqlTypeName.BIGINT),
            SqlStdOperatorTable.COUNT,
            List.of(values),
            window.partitionKeys,
            window.orderKeys,
            window.getLowerBound(),
            window.getUpperBound(),
            window.isRows(),
            true,
            false,
            false,
            false);
    return rex.ensureType(real, rex.makeCall(ScalarFunctions.UPPER_BOUND, count), true);
  }

  /** The z that a standard normal value exceeds with this chance, which is under one half. */
  private RexNode quantile(RexNode tail) {
    RexNode half = apply(MINUS, number(0.5), tail);
    RexNode near = named(apply(MINUS, number(0.180625), apply(MULTIPLY, half, half)));
    RexNode root = apply(POWER, apply(MINUS, number(0), apply(LN, tail)), number(0.5));
    RexNode far = named(apply(MINUS, root, number(1.6)));
    return choose(
        rex.makeCall(LESS_THAN, tail, number(0.075)),
        apply(DIVIDE, polynomial(TAIL_ABOVE, far), polynomial(TAIL_BELOW, far)),
        apply(
            DIVIDE,
            apply(MULTIPLY, half, polynomial(CENTRE_ABOVE, near)),
            polynomial(CENTRE_BELOW, near)));
  }

  private RexNode polynomial(double[] coefficients, RexNode x) {
    RexNode sum = number(coefficients[0]);
    for (int index = 1; index < coefficients.length; index++) {
      sum = apply(PLUS, apply(MULTIPLY, sum, x), number(coefficients[index]));
    }
    return sum;
  }

  /** The guess of a point is the point, and the rewrite gives it a column of its own. */
  private RexNode named(RexNode point) {
    return apply(ScalarFunctions.BEST_GUESS, point);
  }

  private RexNode orElse(RexNode value, RexNode fallback) {
    return choose(rex.makeCall(IS_NOT_NULL, value), value, fallback);
  }

  private RexNode choose(RexNode condition, RexNode then, RexNode otherwise) {
    return apply(CASE, condition, then, otherwise);
  }

  private RexNode apply(SqlOperator operator, RexNode... operands) {
    return rex.makeCall(real, operator, List.of(operands));
  }

  private RexNode number(double value) {
    return rex.makeApproxLiteral(BigDecimal.valueOf(value));
  }
}
