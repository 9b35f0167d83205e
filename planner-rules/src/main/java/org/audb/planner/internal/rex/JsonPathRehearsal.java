package org.audb.planner.internal.rex;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.calcite.runtime.JsonFunctions;
import org.audb.core.internal.runtime.CurrentBudget;
import org.audb.core.internal.runtime.StoppableRegex;
import org.jspecify.annotations.Nullable;

/**
 * A JSON path may filter by a regular expression, which its library matches where nothing can stop
 * it. So each match is first tried here, under the budget. One that ends here ends there too.
 */
final class JsonPathRehearsal {
  private static final Pattern LITERAL =
      Pattern.compile("/((?:[^/\\\\]++|\\\\.)*+)/([dixmsuU]*)", Pattern.DOTALL);

  private JsonPathRehearsal() {}

  /** Takes the arguments of a JSON function, in any order. */
  static void run(List<@Nullable Object> arguments) {
    List<String> texts =
        arguments.stream().filter(String.class::isInstance).map(String.class::cast).toList();
    for (String path : texts) {
      if (path.contains("=~") && path.stripLeading().matches("(?is)(lax|strict|\\$).*")) {
        List<String> leaves = new ArrayList<>();
        texts.forEach(text -> collect(JsonFunctions.jsonValueExpression(text).obj, leaves));
        Matcher literal = LITERAL.matcher(path);
        // A slash may also stand in a name, so each one is taken for a start.
        for (int from = 0; literal.find(from); from = literal.start() + 1) {
          CurrentBudget.poll();
          match("(?" + literal.group(2) + ")" + literal.group(1), leaves);
        }
      }
    }
  }

  @SuppressWarnings("ReturnValueIgnored") // Only that the match ends is of interest.
  private static void match(String regex, List<String> leaves) {
    try {
      StoppableRegex pattern = StoppableRegex.compile(regex, 0);
      leaves.forEach(leaf -> pattern.matcher(leaf).matches());
    } catch (PatternSyntaxException ignored) {
      // The library reports it, if it is a pattern at all.
    }
  }

  private static void collect(@Nullable Object node, List<String> leaves) {
    if (node instanceof Map<?, ?> object) {
      collect(object.values(), leaves);
    } else if (node instanceof Collection<?> array) {
      array.forEach(item -> collect(item, leaves));
    } else {
      leaves.add(node == null ? "" : node.toString());
    }
  }
}
