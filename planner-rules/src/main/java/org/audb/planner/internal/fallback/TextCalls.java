package org.audb.planner.internal.fallback;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.adapter.enumerable.CallImplementor;
import org.apache.calcite.adapter.enumerable.EnumUtils;
import org.apache.calcite.adapter.enumerable.NullPolicy;
import org.apache.calcite.adapter.enumerable.RexImpTable;
import org.apache.calcite.adapter.enumerable.RexToLixTranslator;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.function.Function1;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Primitive;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableFunction;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.apache.calcite.sql.fun.SqlPosixRegexOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.apache.calcite.util.BuiltInMethod;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.logical.Plans;
import org.audb.dialect.internal.type.CalciteValues;
import org.audb.dialect.internal.type.DialectTypeFactory;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.rex.ExpressionCompiler;
import org.jspecify.annotations.Nullable;

/**
 * Has Calcite's generated code call this engine for the functions of text in a part of a plan.
 * Calcite's own cannot be stopped, and a regular expression can run for years.
 */
final class TextCalls extends RexShuttle {
  private final JavaTypeFactory types = new DialectTypeFactory();
  private final List<OwnCall> calls = new ArrayList<>();

  RelNode replaceIn(RelNode rel) {
    return Plans.withInputs(rel, this::replaceIn).accept(this);
  }

  /** What the generated code looks for in its data context. */
  Map<String, Object> bind(Environment environment) {
    Map<String, Object> functions = new HashMap<>();
    for (OwnCall call : calls) {
      functions.put(
          call.key,
          (Function1<@Nullable Object[], @Nullable Object>) row -> call.apply(row, environment));
    }
    return functions;
  }

  @Override
  public RexNode visitCall(RexCall original) {
    RexCall call = (RexCall) super.visitCall(original);
    if (!isFunctionOfText(call)) {
      return call;
    }
    List<RexNode> arguments = new ArrayList<>();
    List<RexNode> operands = new ArrayList<>();
    for (RexNode operand : call.getOperands()) {
      if (operand instanceof RexLiteral) {
        operands.add(operand);
      } else {
        operands.add(new RexInputRef(arguments.size(), operand.getType()));
        arguments.add(operand);
      }
    }
    OwnCall own = new OwnCall(call.clone(call.getType(), operands), RexUtil.types(arguments));
    calls.add(own);
    SqlIdentifier name = new SqlIdentifier(own.key, SqlParserPos.ZERO);
    SqlOperator operator =
        new SqlUserDefinedFunction(
            name, SqlKind.OTHER_FUNCTION, ReturnTypes.explicit(call.getType()), null, null, own) {
          /** Or Calcite would try to fold it, without the data context. */
          @Override
          public boolean isDeterministic() {
            return false;
          }
        };
    return new RexBuilder(types).makeCall(call.getType(), operator, arguments);
  }

  private static boolean isFunctionOfText(RexCall call) {
    SqlOperator operator = call.getOperator();
    return (operator instanceof SqlFunction
            || operator instanceof SqlLikeOperator
            || operator instanceof SqlPosixRegexOperator)
        && !(operator instanceof SqlUserDefinedFunction)
        && isPlain(call.getType())
        && call.getOperands().stream().allMatch(operand -> isPlain(operand.getType()))
        && call.getOperands().stream().map(RexNode::getType).anyMatch(SqlTypeUtil::isCharacter);
  }

  /** Whether both engines hold values of the type alike, which is not so for rows. */
  private static boolean isPlain(RelDataType type) {
    RelDataType element = type.getComponentType();
    return element == null
        ? !SqlTypes.toValueType(type).equals(ValueType.OTHER)
            || type.getSqlTypeName() == SqlTypeName.SYMBOL
            || type.getSqlTypeName() == SqlTypeName.NULL
        : isPlain(element);
  }

  private final class OwnCall implements ImplementableFunction {
    private final String key;
    private final RelDataType type;
    private final List<ValueType> parameters;
    private final org.audb.core.internal.expression.Expression body;

    OwnCall(RexCall call, List<RelDataType> parameters) {
      this.key = call.getOperator().getName() + "#" + calls.size();
      this.type = call.getType();
      this.parameters = parameters.stream().map(SqlTypes::toValueType).toList();
      this.body = ExpressionCompiler.compile(call);
    }

    @Nullable Object apply(@Nullable Object[] row, Environment environment) {
      List<Column> columns = new ArrayList<>();
      for (ValueType parameter : parameters) {
        Object value = CalciteValues.fromCalcite(parameter, row[columns.size()]);
        columns.add(Column.constant(parameter, value, 1));
      }
      Column result = body.evaluate(new AuRelation(columns, Multiplicities.ones(1)), environment);
      return CalciteValues.toCalcite(type, result.coding().decode(result.guess()[0]));
    }

    @Override
    public List<FunctionParameter> getParameters() {
      return List.of();
    }

    @Override
    public CallImplementor getImplementor() {
      return RexImpTable.createImplementor(this::implement, NullPolicy.NONE, false);
    }

    private Expression implement(
        RexToLixTranslator translator, RexCall call, List<Expression> arguments) {
      Expression function =
          Expressions.call(
              translator.getRoot(),
              BuiltInMethod.DATA_CONTEXT_GET.method,
              Expressions.constant(key));
      Expression row =
          Expressions.newArrayInit(Object.class, arguments.stream().map(Expressions::box).toList());
      Expression value =
          Expressions.call(
              Expressions.convert_(function, Function1.class),
              BuiltInMethod.FUNCTION1_APPLY.method,
              row);
      Type wanted = types.getJavaClass(type);
      return EnumUtils.convert(Expressions.convert_(value, Primitive.box(wanted)), wanted);
    }
  }
}
