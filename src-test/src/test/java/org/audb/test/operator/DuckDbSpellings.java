package org.audb.test.operator;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What DuckDB must be asked for the meaning that a call has here, as {@code duckdb.txt} says. */
final class DuckDbSpellings {
  private final Map<Pattern, String> rewrites = new LinkedHashMap<>();

  DuckDbSpellings() {
    for (String line : OperatorForms.lines("duckdb.txt")) {
      String[] sides = line.split(" => ", 2);
      rewrites.put(
          Pattern.compile(sides[0]), sides[1].equals("none") ? "NO_SUCH_FUNCTION()" : sides[1]);
    }
  }

  /** The call in both spellings. The first rewrite that matches all of it applies. */
  String of(String call) {
    for (Map.Entry<Pattern, String> rewrite : rewrites.entrySet()) {
      Matcher matcher = rewrite.getKey().matcher(call);
      if (matcher.matches()) {
        StringBuilder theirs = new StringBuilder();
        matcher.appendReplacement(theirs, rewrite.getValue());
        return "«" + call + "¦" + theirs + "»";
      }
    }
    return call;
  }
}
