package org.audb.planner.internal.rex;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.audb.core.internal.expression.Like;
import org.audb.core.internal.expression.Logic;
import org.audb.core.internal.expression.Rule;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.expression.TextRules;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** The functions of text. */
final class TextFunctions {
  private static final ValueType TEXT = ValueType.TEXT;
  private static final ValueType COUNT = ValueType.BIGINT;

  private TextFunctions() {}

  static void register(FunctionTable table) {
    table.add("||, CONCAT", TextFunctions::concat);
    table.add("CONCAT_WS", call -> TextRules.join().call(call.operands(TEXT)));
    table.add("UPPER", call -> apply(call, TextRules.upper(), TEXT));
    table.add("LOWER", call -> apply(call, TextRules.lower(), TEXT));
    table.add(
        "CHAR_LENGTH, CHARACTER_LENGTH, LENGTH",
        call -> apply(call, TextRules.length(call.type()), TEXT));
    table.add("SUBSTRING", call -> apply(call, TextRules.substring(), TEXT, COUNT, COUNT));
    table.add("LEFT", call -> apply(call, TextRules.left(), TEXT, COUNT));
    table.add("RIGHT", call -> apply(call, TextRules.right(), TEXT, COUNT));
    table.add("INITCAP", call -> apply(call, TextRules.capitalize(), TEXT));
    table.add("TRIM", TextFunctions::trim);
    table.add(
        "POSITION", call -> apply(call, TextRules.position(call.type()), TEXT, TEXT, COUNT, COUNT));
    table.add("REPLACE", call -> apply(call, TextRules.replace(), TEXT, TEXT, TEXT));
    table.add("OVERLAY", call -> apply(call, TextRules.overlay(), TEXT, TEXT, COUNT, COUNT));
    table.add("LEVENSHTEIN", call -> apply(call, TextRules.distance(call.type()), TEXT, TEXT));
    table.add("REVERSE", call -> apply(call, TextRules.reverse(), TEXT));
    table.add("REPEAT", call -> apply(call, TextRules.repeat(), TEXT, COUNT));
    table.add("LPAD", call -> apply(call, TextRules.pad(true), TEXT, COUNT, TEXT));
    table.add("RPAD", call -> apply(call, TextRules.pad(false), TEXT, COUNT, TEXT));
    table.add("STARTS_WITH", call -> apply(call, Like.startsWith(), TEXT, TEXT));
    table.add("ENDS_WITH", call -> apply(call, Like.endsWith(), TEXT, TEXT));
    table.add("LIKE, NOT LIKE, ILIKE, NOT ILIKE", TextFunctions::like);
  }

  /** A call may leave out the last parameters. One with others is a form that we do not have. */
  private static @Nullable Term apply(FunctionCall call, Rule rule, ValueType... parameters) {
    List<Term> operands = new ArrayList<>();
    for (int index = 0; index < call.size(); index++) {
      if (index == parameters.length
          || (parameters[index].equals(COUNT) && call.type(index).equals(TEXT))) {
        return null;
      }
      operands.add(call.operand(index, parameters[index]));
    }
    return rule.call(operands);
  }

  /** From the right, since a known head keeps the bounds of what follows it. */
  private static Term concat(FunctionCall call) {
    List<Term> parts = Lists.reverse(call.operands(TEXT));
    Term result = parts.get(0);
    for (Term head : parts.subList(1, parts.size())) {
      result = TextRules.concat().call(List.of(head, result));
    }
    return result;
  }

  private static Term trim(FunctionCall call) {
    String side = call.keyword(0);
    return TextRules.trim(!side.equals("TRAILING"), !side.equals("LEADING"))
        .call(List.of(call.operand(2, TEXT), call.operand(1, TEXT)));
  }

  private static Term like(FunctionCall call) {
    SqlLikeOperator operator = (SqlLikeOperator) call.rex().getOperator();
    List<Term> operands = call.operands(TEXT);
    if (!operator.isCaseSensitive()) {
      operands = operands.stream().map(TextRules.lower()::call).toList();
    }
    Term match = Like.rule().call(operands);
    return operator.isNegated() ? Logic.not(match) : match;
  }
}
