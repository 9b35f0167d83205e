package org.audb.planner.internal.rex;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.audb.core.internal.expression.Logic;
import org.audb.core.internal.expression.RegexRules;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.value.ValueType;

/** The functions of regular expressions. */
final class RegexFunctions {
  private static final ValueType TEXT = ValueType.TEXT;

  private RegexFunctions() {}

  static void register(FunctionTable table) {
    table.addOwn(
        "REGEXP_LIKE, REGEXP_MATCHES, REGEXP_CONTAINS",
        call -> RegexRules.contains().call(call.operands(TEXT)));
    table.addOwn("REGEXP_REPLACE", call -> RegexRules.replace().call(call.operands(TEXT)));
    table.addOwn("REGEXP_EXTRACT", RegexFunctions::extract);
    table.add("RLIKE, NOT RLIKE", call -> like(call, call.operands(TEXT)));
    table.add("SIMILAR TO, NOT SIMILAR TO", RegexFunctions::similar);
  }

  private static Term extract(FunctionCall call) {
    List<Term> operands = new ArrayList<>();
    for (int index = 0; index < call.size(); index++) {
      boolean counts = index == 2 || (index > 2 && call.type(index).isNumber());
      operands.add(call.operand(index, counts ? ValueType.BIGINT : TEXT));
    }
    return RegexRules.extract().call(operands);
  }

  private static Term similar(FunctionCall call) {
    List<Term> operands = call.operands(TEXT);
    Term regex = RegexRules.ofSimilarTo().call(operands.subList(1, operands.size()));
    return like(call, List.of(operands.get(0), regex));
  }

  private static Term like(FunctionCall call, List<Term> operands) {
    Term match = RegexRules.contains().call(operands);
    return ((SqlLikeOperator) call.rex().getOperator()).isNegated() ? Logic.not(match) : match;
  }
}
