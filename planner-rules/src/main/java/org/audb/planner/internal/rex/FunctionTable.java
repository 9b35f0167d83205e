package org.audb.planner.internal.rex;

import java.util.HashMap;
import java.util.Map;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.expression.Terms;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.function.DialectOperators;
import org.audb.dialect.internal.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** The functions with a rule of their own, by name. Any other runs as a {@link CalciteFunction}. */
final class FunctionTable {
  /** Compiles the calls of one function. */
  @FunctionalInterface
  interface Entry {
    /** Null leaves a form of the function, such as one on other types, to Calcite. */
    @Nullable Term translate(FunctionCall call);
  }

  private static final FunctionTable INSTANCE = new FunctionTable();

  private final Map<String, Entry> entries = new HashMap<>();

  private FunctionTable() {
    ConditionFunctions.register(this);
    ChoiceFunctions.register(this);
    Conversions.register(this);
    NumberFunctions.register(this);
    DateFunctions.register(this);
    TextFunctions.register(this);
    DateTextFunctions.register(this);
    RegexFunctions.register(this);
    SplitFunctions.register(this);
    ArrayFunctions.register(this);
    DialectFunctions.register(this);
  }

  static Term translate(FunctionCall call) {
    if (SqlTypeUtil.isNull(call.rex().getType())) {
      return Terms.literal(call.type(), null);
    }
    SqlOperator operator = call.rex().getOperator();
    Entry entry =
        operator instanceof SqlUserDefinedFunction
            ? null
            : INSTANCE.entries.get(operator.getName());
    Term term = entry == null ? null : entry.translate(call);
    return term == null ? CalciteFunction.of(call.rex()) : term;
  }

  /** Adds a function that moves or compares values of any type. */
  void addForAnyType(String name, Entry entry) {
    entries.put(name, entry);
  }

  /** Adds a function of numbers, texts, dates or booleans. Names are separated by commas. */
  void add(String names, Entry entry) {
    for (String name : names.split(", ", -1)) {
      entries.put(name, call -> hasKnownTypes(call) ? entry.translate(call) : null);
    }
  }

  /** Adds a function of the dialect. Calcite's of that name means something else, and stays its. */
  void addOwn(String names, Entry entry) {
    for (String name : names.split(", ", -1)) {
      entries.put(
          name,
          call ->
              DialectOperators.declares(call.rex().getOperator()) ? entry.translate(call) : null);
    }
  }

  private static boolean hasKnownTypes(FunctionCall call) {
    return !call.type().equals(ValueType.OTHER)
        && call.rex().getOperands().stream().allMatch(FunctionTable::hasKnownType);
  }

  private static boolean hasKnownType(RexNode node) {
    SqlTypeName name = node.getType().getSqlTypeName();
    return name == SqlTypeName.SYMBOL
        || name == SqlTypeName.NULL
        || !(Conversions.isZoned(node.getType())
            || SqlTypes.toValueType(node.getType()).equals(ValueType.OTHER));
  }
}
