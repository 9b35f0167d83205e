package org.audb.dialect.internal.function;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.jspecify.annotations.Nullable;

/** The functions that SQL can call. The dialect's own hide standard ones of the same name. */
public final class DialectOperators implements SqlOperatorTable {
  public static final DialectOperators INSTANCE = new DialectOperators();

  private final ImmutableListMultimap<String, SqlOperator> own;

  private DialectOperators() {
    List<SqlOperator> operators = new ArrayList<>(ScalarFunctions.operators());
    operators.addAll(StandardFunctions.retyped());
    operators.addAll(MomentFunctions.operators());
    operators.addAll(PatternFunctions.operators());
    operators.addAll(AggregateFunctions.operators());
    operators.addAll(WindowFunctions.ALL.operators());
    own = Multimaps.index(operators, SqlOperator::getName);
  }

  /** Whether it is the dialect's own, and not one of Calcite's that has the same name. */
  public static boolean declares(SqlOperator operator) {
    return INSTANCE.own.get(operator.getName()).stream()
        .map(SqlOperator::getOperandTypeChecker)
        .anyMatch(checker -> checker == operator.getOperandTypeChecker());
  }

  /** Whether the function gives a range for certain arguments. */
  public static boolean makesUncertainty(SqlOperator operator) {
    return ScalarFunctions.makesUncertainty(operator)
        || operator.equals(AggregateFunctions.ANY_OF)
        || WindowFunctions.makesUncertainty(operator);
  }

  /** Whether the function reads the bounds of its argument, and so gives a certain value. */
  public static boolean looksAcrossWorlds(SqlOperator operator) {
    return ScalarFunctions.looksAcrossWorlds(operator);
  }

  @Override
  public void lookupOperatorOverloads(
      SqlIdentifier name,
      @Nullable SqlFunctionCategory category,
      SqlSyntax syntax,
      List<SqlOperator> found,
      SqlNameMatcher matcher) {
    int before = found.size();
    String key = name.isSimple() ? name.getSimple().toUpperCase(Locale.ROOT) : "";
    addMatching(own.get(key), syntax, found);
    if (found.size() == before) {
      SqlStdOperatorTable.instance()
          .lookupOperatorOverloads(name, category, syntax, found, matcher);
    }
    if (found.size() == before) {
      addMatching(LibraryFunctions.named(key), syntax, found);
    }
  }

  private static void addMatching(
      List<SqlOperator> named, SqlSyntax syntax, List<SqlOperator> found) {
    named.stream().filter(op -> op.getSyntax().family == syntax.family).forEach(found::add);
  }

  @Override
  public List<SqlOperator> getOperatorList() {
    List<SqlOperator> all = new ArrayList<>(own.values());
    all.addAll(SqlStdOperatorTable.instance().getOperatorList());
    all.addAll(LibraryFunctions.all());
    return all;
  }
}
