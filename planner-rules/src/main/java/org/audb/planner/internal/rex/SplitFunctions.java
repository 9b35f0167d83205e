package org.audb.planner.internal.rex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.audb.core.internal.expression.Rule;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.runtime.StoppableSearch;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Functions of two texts that Calcite computes in length times length steps, without a poll. */
final class SplitFunctions {
  private static final ValueType TEXT = ValueType.TEXT;

  private SplitFunctions() {}

  static void register(FunctionTable table) {
    table.addForAnyType("SPLIT", SplitFunctions::split);
    table.add("SPLIT_PART", SplitFunctions::splitPart);
    table.add("TRANSLATE3", SplitFunctions::translate);
  }

  private static @Nullable Term split(FunctionCall call) {
    if (call.size() != 2 || !call.type(0).equals(TEXT)) {
      return null;
    }
    return Rule.of(call.type(), values -> parts((String) values[0], (String) values[1]))
        .call(call.operands(TEXT));
  }

  /** A negative number counts from the end. A part that is not there is empty. */
  private static Term splitPart(FunctionCall call) {
    Rule.AtPoint pick =
        values -> {
          List<String> parts = parts((String) values[0], (String) values[1]);
          long number = (Long) values[2];
          long index = number < 0 ? parts.size() + number : number - 1;
          return index < 0 || index >= parts.size() ? "" : parts.get((int) index);
        };
    return Rule.of(TEXT, pick)
        .call(
            List.of(
                call.operand(0, TEXT), call.operand(1, TEXT), call.operand(2, ValueType.BIGINT)));
  }

  private static Term translate(FunctionCall call) {
    Rule.AtPoint map = values -> swap((String) values[0], (String) values[1], (String) values[2]);
    return Rule.of(TEXT, map).call(call.operands(TEXT));
  }

  private static List<String> parts(String text, String separator) {
    if (text.isEmpty()) {
      return List.of();
    }
    List<String> parts = new ArrayList<>();
    int done = 0;
    for (int at;
        !separator.isEmpty() && (at = StoppableSearch.indexOf(text, separator, done)) >= 0;
        done = at + separator.length()) {
      parts.add(text.substring(done, at));
    }
    parts.add(text.substring(done));
    return parts;
  }

  /** A character without a counterpart is dropped. */
  private static String swap(String text, String from, String to) {
    int[] sources = from.codePoints().toArray();
    int[] targets = to.codePoints().toArray();
    Map<Integer, Integer> swaps = new HashMap<>();
    for (int index = 0; index < sources.length; index++) {
      swaps.putIfAbsent(sources[index], index < targets.length ? targets[index] : -1);
    }
    StringBuilder result = new StringBuilder();
    text.codePoints()
        .map(point -> swaps.getOrDefault(point, point))
        .filter(point -> point >= 0)
        .forEach(result::appendCodePoint);
    return result.toString();
  }
}
