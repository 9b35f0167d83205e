package org.audb.planner.internal.rex;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.DataContext;
import org.apache.calcite.DataContexts;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.linq4j.function.Function1;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexExecutorImpl;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLambda;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.expression.RandomCalls;
import org.audb.core.internal.expression.Rule;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.expression.Terms;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.CalciteValues;
import org.audb.dialect.internal.type.DialectTypeFactory;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.exec.Execution;
import org.jspecify.annotations.Nullable;

/** A function without a rule of ours, run through the code that Calcite generates for it. */
final class CalciteFunction {
  static final RexBuilder BUILDER = new RexBuilder(new DialectTypeFactory());

  private final String name;
  private final ValueType type;
  private final List<RelDataType> parameters;
  private final List<@Nullable Object> textLiterals = new ArrayList<>();
  private final Function1<DataContext, @Nullable Object @Nullable []> code;

  private CalciteFunction(String name, RexNode body, List<RelDataType> parameters) {
    this.name = name;
    this.type = SqlTypes.toValueType(body.getType());
    this.parameters = parameters;
    if (body instanceof RexCall call) {
      for (RexNode operand : call.getOperands()) {
        if (operand instanceof RexLiteral literal && SqlTypeUtil.isCharacter(literal.getType())) {
          textLiterals.add(literal.getValueAs(String.class));
        }
      }
    }
    List<String> names =
        IntStream.range(0, parameters.size()).mapToObj(index -> "p" + index).toList();
    RelDataType row = BUILDER.getTypeFactory().createStructType(parameters, names);
    try {
      this.code = RexExecutorImpl.getExecutable(BUILDER, List.of(body), row).getFunction();
    } catch (RuntimeException | AssertionError failure) {
      throw new AuException(
          Category.UNSUPPORTED, name + " is not supported with these arguments", failure);
    }
  }

  static Term of(RexCall call) {
    List<RexNode> operands = new ArrayList<>();
    List<RelDataType> parameters = new ArrayList<>();
    List<Term> arguments = new ArrayList<>();
    String name = call.getOperator().getName();
    for (RexNode operand : call.getOperands()) {
      if (operand instanceof RexLambda lambda && readsColumns(lambda)) {
        throw new AuException(
            Category.UNSUPPORTED, "A lambda that reads a column is not supported in " + name);
      }
      if (operand instanceof RexLiteral || operand instanceof RexLambda) {
        operands.add(operand);
      } else {
        operands.add(new RexInputRef(parameters.size(), operand.getType()));
        parameters.add(operand.getType());
        arguments.add(ExpressionCompiler.term(operand));
      }
    }
    RexCall body = call.clone(call.getType(), operands);
    boolean nullable = call.getType().isNullable();
    boolean nullFromValues = nullable && canBeNullOnValues(body);
    CalciteFunction function = new CalciteFunction(name, body, parameters);
    if (call.getOperator().isDeterministic()) {
      return rows ->
          function
              .rule(rows.environment(), nullable, nullFromValues)
              .call(arguments)
              .evaluate(rows);
    }
    return RandomCalls.of(
        name, environment -> function.rule(environment, nullable, nullable), arguments, false);
  }

  /** A literal of a type that only Calcite knows. */
  static Term constant(RexLiteral literal) {
    CalciteFunction function = new CalciteFunction("The literal " + literal, literal, List.of());
    return Terms.literal(function.type, function.apply(DataContexts.EMPTY, new Object[0]));
  }

  static DataContext context(Environment environment) {
    return environment instanceof Execution execution
        ? execution.dataContext()
        : DataContexts.EMPTY;
  }

  private static boolean readsColumns(RexLambda lambda) {
    return !RelOptUtil.InputFinder.bits(lambda.getExpression()).isEmpty();
  }

  /** Asks the operator for its type on operands that are never NULL. */
  private static boolean canBeNullOnValues(RexCall call) {
    if (call.isA(SqlKind.CAST)) {
      return false;
    }
    List<RexNode> operands = new ArrayList<>();
    for (RexNode operand : call.getOperands()) {
      RelDataType strict =
          BUILDER.getTypeFactory().createTypeWithNullability(operand.getType(), false);
      operands.add(
          operand instanceof RexInputRef input
              ? new RexInputRef(input.getIndex(), strict)
              : operand);
    }
    try {
      return BUILDER.deriveReturnType(call.getOperator(), operands).isNullable();
    } catch (RuntimeException | AssertionError needsValidator) {
      return true;
    }
  }

  private Rule rule(Environment environment, boolean nullFromNull, boolean nullFromValues) {
    DataContext context = context(environment);
    return Rule.opaque(type, values -> apply(context, values), nullFromNull, nullFromValues);
  }

  private @Nullable Object apply(DataContext context, Object[] values) {
    @Nullable Object[] record = new Object[values.length];
    for (int index = 0; index < values.length; index++) {
      record[index] = CalciteValues.toCalcite(parameters.get(index), values[index]);
    }
    if (name.startsWith("JSON_")) {
      List<@Nullable Object> all = new ArrayList<>(textLiterals);
      all.addAll(Arrays.asList(record));
      JsonPathRehearsal.run(all);
    }
    try {
      return CalciteValues.fromCalcite(
          type, requireNonNull(code.apply(new Arguments(context, record)))[0]);
    } catch (RuntimeException failure) {
      Throwable cause = Throwables.getRootCause(failure);
      String reason = cause.getMessage() == null ? cause.toString() : cause.getMessage();
      throw new AuException(Category.BAD_DATA, name + " failed: " + reason, failure);
    }
  }

  /** The execution's context, with the arguments where the generated code looks for them. */
  private record Arguments(DataContext parent, @Nullable Object[] record) implements DataContext {
    @Override
    public @Nullable SchemaPlus getRootSchema() {
      return parent.getRootSchema();
    }

    @Override
    public JavaTypeFactory getTypeFactory() {
      return parent.getTypeFactory();
    }

    @Override
    public QueryProvider getQueryProvider() {
      return parent.getQueryProvider();
    }

    @Override
    public @Nullable Object get(String name) {
      return name.equals("inputRecord") ? record : parent.get(name);
    }
  }
}
