package org.audb.dialect.internal.function;

import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.util.TimeString;
import org.jspecify.annotations.Nullable;

/**
 * The {@code +} and {@code -} of dates that Calcite lacks. One replaces Calcite's operator once the
 * types of the operands are known, and is converted to a sum or difference with an interval.
 */
public final class DateOperator extends SqlBinaryOperator {
  private enum Form {
    DATE_AND_DAYS,
    DAYS_AND_DATE,
    DATE_AND_TIME,
    DAYS_BETWEEN,
    TIME_BETWEEN
  }

  private static final SqlIntervalQualifier DAYS =
      new SqlIntervalQualifier(TimeUnit.DAY, null, SqlParserPos.ZERO);
  private static final SqlIntervalQualifier DAYS_TO_SECONDS =
      new SqlIntervalQualifier(TimeUnit.DAY, TimeUnit.SECOND, SqlParserPos.ZERO);

  private final Form form;

  private DateOperator(SqlOperator plain, Form form) {
    super(
        plain.getName(),
        plain.getKind(),
        plain.getLeftPrec(),
        true,
        null,
        null,
        OperandTypes.ANY_ANY);
    this.form = form;
  }

  /** Gives a sum or difference of one of these forms its operator, and leaves other nodes alone. */
  public static void resolve(SqlNode node, SqlValidatorScope scope) {
    if (node instanceof SqlBasicCall call
        && (call.getOperator().equals(SqlStdOperatorTable.PLUS)
            || call.getOperator().equals(SqlStdOperatorTable.MINUS))
        && scope.getValidator().getValidatedNodeTypeIfKnown(call) == null) {
      RelDataType left = scope.getValidator().deriveType(scope, call.operand(0));
      RelDataType right = scope.getValidator().deriveType(scope, call.operand(1));
      Form form = call.getKind() == SqlKind.PLUS ? ofSum(left, right) : ofDifference(left, right);
      if (form != null) {
        call.setOperator(new DateOperator(call.getOperator(), form));
      }
    }
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return type(
        validator.getTypeFactory(),
        call.getOperandList().stream().map(node -> validator.deriveType(scope, node)).toList());
  }

  RexNode convert(SqlRexContext context, SqlCall call) {
    RexBuilder rex = context.getRexBuilder();
    RexNode left = context.convertExpression(call.operand(form == Form.DAYS_AND_DATE ? 1 : 0));
    RexNode right = context.convertExpression(call.operand(form == Form.DAYS_AND_DATE ? 0 : 1));
    RelDataType type = type(rex.getTypeFactory(), List.of(left.getType(), right.getType()));
    SqlOperator shift =
        kind == SqlKind.PLUS ? SqlStdOperatorTable.DATETIME_PLUS : SqlStdOperatorTable.MINUS_DATE;
    return switch (form) {
      case DATE_AND_DAYS, DAYS_AND_DATE -> {
        RexNode day = rex.makeIntervalLiteral(TimeUnit.DAY.multiplier, DAYS);
        RexNode days = rex.makeCall(SqlStdOperatorTable.MULTIPLY, right, day);
        yield rex.makeCall(type, shift, List.of(left, days));
      }
      case DATE_AND_TIME -> {
        RexNode midnight = rex.makeTimeLiteral(new TimeString(0, 0, 0), 0);
        RexNode start = rex.ensureType(type, left, true);
        yield rex.makeCall(type, shift, List.of(start, between(rex, right, midnight)));
      }
      case DAYS_BETWEEN -> {
        RexNode span = between(rex, left, right);
        RexNode millis = rex.makeCall(type, SqlStdOperatorTable.REINTERPRET, List.of(span));
        yield rex.multiplyDivide(millis, BigDecimal.ONE, TimeUnit.DAY.multiplier);
      }
      case TIME_BETWEEN -> between(rex, left, right);
    };
  }

  /** Text is read as the type of the other side. */
  private static RexNode between(RexBuilder rex, RexNode later, RexNode earlier) {
    RelDataTypeFactory factory = rex.getTypeFactory();
    boolean nullable = later.getType().isNullable() || earlier.getType().isNullable();
    return rex.makeCall(
        factory.createTypeWithNullability(factory.createSqlIntervalType(DAYS_TO_SECONDS), nullable),
        SqlStdOperatorTable.MINUS_DATE,
        List.of(asMoment(rex, later, earlier), asMoment(rex, earlier, later)));
  }

  private static RexNode asMoment(RexBuilder rex, RexNode node, RexNode other) {
    if (!SqlTypeUtil.isCharacter(node.getType())) {
      return node;
    }
    RelDataTypeFactory factory = rex.getTypeFactory();
    RelDataType moment = factory.createSqlType(other.getType().getSqlTypeName());
    return rex.makeAbstractCast(
        factory.createTypeWithNullability(moment, node.getType().isNullable()), node, false);
  }

  private RelDataType type(RelDataTypeFactory factory, List<RelDataType> operands) {
    RelDataType type =
        switch (form) {
          case DATE_AND_DAYS, DAYS_AND_DATE -> factory.createSqlType(SqlTypeName.DATE);
          case DATE_AND_TIME -> factory.createSqlType(SqlTypeName.TIMESTAMP);
          case DAYS_BETWEEN -> factory.createSqlType(SqlTypeName.BIGINT);
          case TIME_BETWEEN -> factory.createSqlIntervalType(DAYS_TO_SECONDS);
        };
    return factory.createTypeWithNullability(
        type, operands.stream().anyMatch(RelDataType::isNullable));
  }

  private static @Nullable Form ofSum(RelDataType left, RelDataType right) {
    if (SqlTypeUtil.isDate(left) && right.getSqlTypeName() == SqlTypeName.TIME) {
      return Form.DATE_AND_TIME;
    }
    if (SqlTypeUtil.isDate(left) && SqlTypeUtil.isIntType(right)) {
      return Form.DATE_AND_DAYS;
    }
    return SqlTypeUtil.isIntType(left) && SqlTypeUtil.isDate(right) ? Form.DAYS_AND_DATE : null;
  }

  private static @Nullable Form ofDifference(RelDataType left, RelDataType right) {
    if (SqlTypeUtil.isDate(left) && SqlTypeUtil.isIntType(right)) {
      return Form.DATE_AND_DAYS;
    }
    SqlTypeName later = (SqlTypeUtil.isCharacter(left) ? right : left).getSqlTypeName();
    SqlTypeName earlier = (SqlTypeUtil.isCharacter(right) ? left : right).getSqlTypeName();
    if (later == SqlTypeName.DATE && earlier == SqlTypeName.DATE) {
      return Form.DAYS_BETWEEN;
    }
    boolean times = later == SqlTypeName.TIME && earlier == SqlTypeName.TIME;
    return times || (DateArithmetic.hasDay(later) && DateArithmetic.hasDay(earlier))
        ? Form.TIME_BETWEEN
        : null;
  }
}
