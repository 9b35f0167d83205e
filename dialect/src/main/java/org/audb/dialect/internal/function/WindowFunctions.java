package org.audb.dialect.internal.function;

import static org.apache.calcite.sql.type.SqlTypeFamily.ANY;
import static org.apache.calcite.sql.type.SqlTypeFamily.INTEGER;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.window.function.AverageDistinct;
import org.audb.core.internal.window.function.CountDistinct;
import org.audb.core.internal.window.function.DenseRank;
import org.audb.core.internal.window.function.DrawnMember;
import org.audb.core.internal.window.function.FrameAverage;
import org.audb.core.internal.window.function.FrameCount;
import org.audb.core.internal.window.function.FrameExtreme;
import org.audb.core.internal.window.function.FrameSum;
import org.audb.core.internal.window.function.FrameVariance;
import org.audb.core.internal.window.function.Impute;
import org.audb.core.internal.window.function.JointInterval;
import org.audb.core.internal.window.function.LagLead;
import org.audb.core.internal.window.function.NthValue;
import org.audb.core.internal.window.function.Ntile;
import org.audb.core.internal.window.function.Rank;
import org.audb.core.internal.window.function.RelativeRank;
import org.audb.core.internal.window.function.RowNumber;
import org.audb.core.internal.window.function.SumDistinct;
import org.audb.dialect.internal.function.WindowDeclaration.Nulls;
import org.audb.dialect.internal.function.WindowDeclaration.Role;
import org.jspecify.annotations.Nullable;

/** The window functions, by name. Adding one takes its evaluator and one entry here. */
public final class WindowFunctions {
  static final String IMPUTE = "IMPUTE";
  public static final WindowFunctions ALL = new WindowFunctions();

  private final Map<String, WindowDeclaration> declarations = new HashMap<>();
  private final Map<String, SqlOperator> operators = new HashMap<>();

  private WindowFunctions() {
    addAggregates();
    addRanks();
    addValues();
    own(IMPUTE, SqlKind.OTHER_FUNCTION, ReturnTypes.ARG0, OperandTypes.ANY);
    declare(IMPUTE, Role.PARTITIONED, Nulls.IF_ARGUMENT_IS, call -> new Impute());
    String joint = JointIntervalOperator.INSTANCE.getName();
    operators.put(joint, JointIntervalOperator.INSTANCE);
    declare(joint, Role.PARTITIONED, Nulls.IF_ARGUMENT_IS, call -> new JointInterval());
    declare(
        ChanceFunctions.DRAWN_OF.getName(), Role.FRAMED, Nulls.ALWAYS, call -> new DrawnMember());
  }

  /** Whether the function gives a range over ordinary input. */
  public static boolean makesUncertainty(SqlOperator operator) {
    SqlOperator function = functionOf(operator);
    return function.equals(ALL.operator(IMPUTE)) || function.equals(AggregateFunctions.ANY_OF);
  }

  public static boolean isJointInterval(SqlOperator operator) {
    return operator.equals(JointIntervalOperator.INSTANCE);
  }

  /** The function that a window call applies, whatever its frame. */
  public static SqlOperator functionOf(SqlOperator operator) {
    return operator instanceof GroupsOperator groups ? groups.function() : operator;
  }

  /** The dialect's window functions. They hide Calcite's of the same name. */
  List<SqlOperator> operators() {
    return new ArrayList<>(operators.values());
  }

  public @Nullable SqlOperator operator(String name) {
    return operators.get(name);
  }

  /** Null for an aggregate that has no rule for frames. */
  public @Nullable WindowDeclaration declaration(String name) {
    return declarations.get(name.replace(WindowOperator.IGNORE_NULLS, ""));
  }

  private void addAggregates() {
    Nulls empty = Nulls.IF_ARGUMENT_IS_OR_FRAME_IS_EMPTY;
    aggregate(
        Nulls.NEVER, call -> call.distinct() ? new CountDistinct() : new FrameCount(), "COUNT");
    aggregate(
        empty,
        call ->
            call.distinct() ? new SumDistinct(call.resultType()) : new FrameSum(call.resultType()),
        "SUM");
    aggregate(empty, call -> call.distinct() ? new AverageDistinct() : new FrameAverage(), "AVG");
    aggregate(empty, call -> new FrameExtreme(false), "MIN", "EVERY", "BOOL_AND", "LOGICAL_AND");
    aggregate(empty, call -> new FrameExtreme(true), "MAX", "SOME", "BOOL_OR", "LOGICAL_OR");
    aggregate(empty, variance(false, false), "VAR_POP");
    aggregate(empty, variance(false, true), "STDDEV_POP");
    aggregate(Nulls.ALWAYS, variance(true, false), "VAR_SAMP", "VARIANCE");
    aggregate(Nulls.ALWAYS, variance(true, true), "STDDEV_SAMP", "STDDEV");
  }

  private void addRanks() {
    rank(SqlKind.ROW_NUMBER, ReturnTypes.BIGINT, call -> new RowNumber());
    rank(SqlKind.RANK, ReturnTypes.BIGINT, call -> new Rank());
    rank(SqlKind.DENSE_RANK, ReturnTypes.BIGINT, call -> new DenseRank());
    rank(SqlKind.PERCENT_RANK, ReturnTypes.DOUBLE, call -> new RelativeRank(false));
    rank(SqlKind.CUME_DIST, ReturnTypes.DOUBLE, call -> new RelativeRank(true));
    own("NTILE", SqlKind.NTILE, ReturnTypes.BIGINT, OperandTypes.family(INTEGER));
    declare("NTILE", Role.ORDERED, Nulls.IF_ARGUMENT_IS, call -> new Ntile());
  }

  private void addValues() {
    Nulls empty = Nulls.IF_ARGUMENT_IS_OR_FRAME_IS_EMPTY;
    SqlOperandTypeChecker shift =
        OperandTypes.ANY
            .or(OperandTypes.family(ANY, INTEGER))
            .or(OperandTypes.family(ANY, INTEGER, ANY));
    for (SqlKind kind : List.of(SqlKind.LAG, SqlKind.LEAD)) {
      value(kind, WindowFunctions::valueOrDefault, shift);
      WindowDeclaration.Factory factory =
          call -> new LagLead(kind == SqlKind.LEAD, call.ignoreNulls());
      declare(kind.name(), Role.ORDERED, Nulls.UNLESS_DEFAULTED, factory);
    }
    for (SqlKind kind : List.of(SqlKind.FIRST_VALUE, SqlKind.LAST_VALUE)) {
      value(kind, ReturnTypes.ARG0, OperandTypes.ANY);
      WindowDeclaration.Factory factory =
          call -> new NthValue(kind == SqlKind.LAST_VALUE, call.ignoreNulls());
      declare(kind.name(), Role.FRAMED, empty, factory);
    }
    value(SqlKind.NTH_VALUE, ReturnTypes.ARG0, OperandTypes.family(ANY, INTEGER));
    declare(
        "NTH_VALUE", Role.FRAMED, Nulls.ALWAYS, call -> new NthValue(false, call.ignoreNulls()));
  }

  private void aggregate(Nulls nulls, WindowDeclaration.Factory factory, String... names) {
    for (String name : names) {
      declare(name, Role.AGGREGATE, nulls, factory);
    }
  }

  private void rank(
      SqlKind kind, SqlReturnTypeInference result, WindowDeclaration.Factory factory) {
    own(kind.name(), kind, result, OperandTypes.NILADIC);
    declare(kind.name(), Role.ORDERED, Nulls.NEVER, factory);
  }

  private void value(SqlKind kind, SqlReturnTypeInference result, SqlOperandTypeChecker operands) {
    own(kind.name(), kind, result, operands);
    own(kind.name() + WindowOperator.IGNORE_NULLS, kind, result, operands);
  }

  private void own(
      String name, SqlKind kind, SqlReturnTypeInference result, SqlOperandTypeChecker operands) {
    operators.put(name, new WindowOperator(name, kind, result, operands));
  }

  private void declare(String name, Role role, Nulls nulls, WindowDeclaration.Factory factory) {
    declarations.put(name, new WindowDeclaration(role, nulls, factory));
  }

  private static WindowDeclaration.Factory variance(boolean sample, boolean root) {
    return call -> {
      if (call.distinct()) {
        throw new AuException(
            Category.UNSUPPORTED, "A variance of DISTINCT values is not supported with OVER");
      }
      return new FrameVariance(sample, root);
    };
  }

  private static RelDataType valueOrDefault(SqlOperatorBinding call) {
    if (call.getOperandCount() < 3) {
      return call.getOperandType(0);
    }
    List<RelDataType> types = List.of(call.getOperandType(0), call.getOperandType(2));
    RelDataType common = call.getTypeFactory().leastRestrictive(types);
    boolean alike =
        types.stream().anyMatch(SqlTypeUtil::isNull)
            || types.stream().allMatch(SqlTypeUtil::isDatetime)
            || types.get(0).getFamily().equals(types.get(1).getFamily());
    if (common == null || !alike) {
      throw new AuException(
          Category.INVALID_QUERY,
          "The default of %s is of type %s, which does not go with its value's type %s"
              .formatted(call.getOperator().getName(), types.get(1), types.get(0)));
    }
    return common;
  }
}
