package org.audb.test.window;

import java.util.List;
import java.util.Random;
import org.audb.test.oracle.Query;

/** Random window queries: every function, over every kind of frame, key and partition. */
public final class WindowQueries {
  private static final List<String> NUMBERS = List.of("v", "v", "v", "d", "h", "f");
  private static final List<String> VALUES = List.of("v", "v", "d", "t", "dt", "f", "b");
  private static final List<String> KEYS = List.of("k", "k", "k", "g", "u", "e", "d", "ts", "h");

  private final Random random;
  private final int longestOffset;

  public WindowQueries(long seed, int longestOffset) {
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.longestOffset = longestOffset;
  }

  public Query next() {
    String table = pick("r", "n");
    String call = call();
    String where = pick("", "", "", " WHERE g <> 1");
    String sql = "SELECT id, " + call + " AS x FROM " + table + where;
    return new Query(sql.replace(" IGNORE NULLS)", ") IGNORE NULLS"), sql);
  }

  private String call() {
    return switch (random.nextInt(10)) {
      case 0 -> pick("RANK", "DENSE_RANK", "PERCENT_RANK", "CUME_DIST") + "()" + over(keys(), "");
      case 1 -> pick("ROW_NUMBER()", "NTILE(3)", "NTILE(20)", shift(), shift()) + over(total(), "");
      case 2, 3 -> valueFunction() + over(total(), frame(pick("ROWS", "ROWS", "GROUPS")));
      case 4, 5, 6 -> aggregate() + over(total(), frame("ROWS"));
      case 7 -> aggregate() + over(keys(), pick("", frame("GROUPS"), frame("GROUPS")));
      default -> aggregate() + range();
    };
  }

  private String aggregate() {
    String call =
        switch (random.nextInt(12)) {
          case 0, 1, 2 -> "SUM(" + pick(NUMBERS) + ")";
          case 3, 4 -> "AVG(" + pick(NUMBERS) + ")";
          case 5, 6, 7 -> pick("MIN(", "MAX(") + pick(VALUES) + ")";
          case 8, 9 -> pick("COUNT(*)", "COUNT(v)");
          case 10 -> pick("COUNT", "COUNT", "SUM", "AVG") + "(DISTINCT " + pick(NUMBERS) + ")";
          default -> pick("VAR_POP", "VAR_SAMP", "STDDEV_SAMP", "STDDEV_POP") + "(v)";
        };
    return call + pick("", "", "", "", " FILTER (WHERE g > 0)");
  }

  private String shift() {
    String arguments =
        pick(
            pick(VALUES),
            "v, " + offset(),
            "v, " + offset() + ", 99",
            "v, -1, k",
            "v, g",
            "v, g - 1, 99");
    return pick("LAG(", "LEAD(") + arguments + pick(")", ")", " IGNORE NULLS)");
  }

  private String valueFunction() {
    String value = pick(VALUES);
    String nth = "NTH_VALUE(" + value + ", " + pick("2", "3", "g + 1");
    return pick("FIRST_VALUE(" + value, "LAST_VALUE(" + value, nth)
        + pick(")", ")", " IGNORE NULLS)");
  }

  private String over(String order, String frame) {
    String partition = pick("", "", "PARTITION BY g ", "PARTITION BY g, b ", "PARTITION BY u ");
    return " OVER (" + partition + "ORDER BY " + order + frame + ")";
  }

  private String keys() {
    return key(pick(KEYS)) + pick("", "", "", ", " + key("v"));
  }

  private String total() {
    return keys() + ", id";
  }

  private String key(String column) {
    return column + pick("", " DESC") + pick(" NULLS FIRST", " NULLS LAST");
  }

  private String range() {
    return switch (random.nextInt(6)) {
      case 0 -> over(key("d"), frame("RANGE", "0.5", "1.25"));
      case 1 -> over(key(pick("e", "h")), frame("RANGE", "1", "2"));
      case 2 -> over(key(pick("dt", "ts")), frame("RANGE", "INTERVAL '1' DAY", "INTERVAL '2' DAY"));
      case 3 -> over(key("dt"), frame("RANGE", "INTERVAL '1' MONTH", "INTERVAL '1' YEAR"));
      default -> over(key("k"), frame("RANGE"));
    };
  }

  private String frame(String unit) {
    int near = offset();
    return frame(unit, "" + near, "" + (near + offset()));
  }

  private String frame(String unit, String near, String far) {
    List<String> bounds =
        List.of(
            "UNBOUNDED PRECEDING",
            far + " PRECEDING",
            near + " PRECEDING",
            "CURRENT ROW",
            near + " FOLLOWING",
            far + " FOLLOWING",
            "UNBOUNDED FOLLOWING");
    int start = Math.min(random.nextInt(6), random.nextInt(6));
    int end = random.nextInt(Math.max(1, start), 7);
    String exclusion =
        pick("", "", "", "", "", " EXCLUDE CURRENT ROW", " EXCLUDE GROUP", " EXCLUDE TIES");
    return " " + unit + " BETWEEN " + bounds.get(start) + " AND " + bounds.get(end) + exclusion;
  }

  private int offset() {
    return random.nextInt(random.nextBoolean() ? 3 : longestOffset + 1);
  }

  private String pick(String... choices) {
    return pick(List.of(choices));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
