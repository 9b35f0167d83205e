package org.audb.test.oracle;

import java.util.List;
import java.util.Random;

/**
 * Random nested queries. Every subquery has the integer columns {@code x}, {@code y} and {@code z},
 * and every order names all three, so that ties cannot make two engines disagree.
 */
public final class QueryTrees {
  private static final List<String> COLUMNS = List.of("x", "y", "z");

  private final Random random;

  private QueryTrees(Random random) {
    this.random = random;
  }

  /** A query with at least so many operators on its longest path to a table. */
  public static Query ofDepth(int depth, Random random) {
    QueryTrees trees = new QueryTrees(random);
    return Query.of(random.nextInt(4) == 0 ? trees.sort(trees.tree(depth - 1)) : trees.tree(depth));
  }

  private String tree(int depth) {
    if (depth == 0) {
      return "SELECT %s AS x, %s AS y, v AS z FROM %s"
          .formatted(pick("g", "g", "id"), pick("k", "k", "g"), pick("r", "n", "n", "s"));
    }
    String input = tree(depth - 1);
    return switch (random.nextInt(12)) {
      case 0 -> "SELECT x, y, z FROM (%s) p WHERE %s".formatted(input, condition("p", "p"));
      case 1 -> select(scalar(), column(), scalar(), input);
      case 2 -> "SELECT x, y, z FROM (%s) p".formatted(sort(input));
      case 3, 4 -> select(column(), column(), window(), input);
      case 5, 6 -> group(input);
      case 7, 8 -> join(input, tree(random.nextInt(depth)));
      case 9, 10 -> subquery(input, tree(random.nextInt(depth)));
      default -> setOperation(input, tree(random.nextInt(depth)));
    };
  }

  private static String select(String x, String y, String z, String input) {
    return "SELECT %s AS x, %s AS y, %s AS z FROM (%s) p".formatted(x, y, z, input);
  }

  private String sort(String input) {
    return "SELECT x, y, z FROM (%s) p ORDER BY %s LIMIT %d%s"
        .formatted(input, order(), random.nextInt(1, 5), pick("", "", " OFFSET 1"));
  }

  private String order() {
    int first = random.nextInt(3);
    return key(first) + ", " + key((first + 1) % 3) + ", " + key((first + 2) % 3);
  }

  private String key(int column) {
    return "p."
        + COLUMNS.get(column)
        + pick("", " DESC")
        + pick("", "", " NULLS FIRST", " NULLS LAST");
  }

  private String window() {
    String partition = pick("", "PARTITION BY " + column() + " ");
    String over = "OVER (" + partition + "ORDER BY " + order();
    String byOneKey = "OVER (" + partition + "ORDER BY " + key(random.nextInt(3));
    return switch (random.nextInt(7)) {
      case 0 -> pick("ROW_NUMBER() ", "NTILE(2) ") + over + ")";
      case 1 -> pick("RANK() ", "DENSE_RANK() ") + byOneKey + ")";
      case 2 -> pick("LAG(", "LEAD(") + column() + pick(") ", ", 2, 0) ") + over + ")";
      case 3 ->
          aggregate(
              byOneKey
                  + pick(
                      ")", " RANGE 1 PRECEDING)", " RANGE BETWEEN CURRENT ROW AND 2 FOLLOWING)"));
      case 4 -> pick("FIRST_VALUE(", "LAST_VALUE(") + column() + ") " + over + frame() + ")";
      default -> aggregate(over + frame() + ")");
    };
  }

  private String frame() {
    int from = random.nextInt(-3, 2);
    int to = random.nextInt(Math.max(from, -1), 4);
    return " ROWS BETWEEN " + edge(from) + " AND " + edge(to);
  }

  static String edge(int offset) {
    String distance = Math.abs(offset) == 3 ? "UNBOUNDED" : Integer.toString(Math.abs(offset));
    return offset == 0 ? "CURRENT ROW" : distance + (offset < 0 ? " PRECEDING" : " FOLLOWING");
  }

  /** An average is brought back to an integer, well clear of where rounding could tip it. */
  private String aggregate(String suffix) {
    String argument = "(" + column() + ") " + suffix;
    return switch (random.nextInt(6)) {
      case 0 -> "COUNT(*) " + suffix;
      case 1 -> "CAST(FLOOR(AVG" + argument + " + 1e-4) AS INTEGER)";
      default -> pick("SUM", "SUM", "MIN", "MAX", "COUNT") + argument;
    };
  }

  private String group(String input) {
    String first = column();
    String second = first.equals("p.y") ? "p.z" : "p.y";
    String distinct = pick("COUNT", "SUM") + "(DISTINCT " + column() + ")";
    String filtered = aggregate("FILTER (WHERE " + condition("p", "p") + ")");
    return switch (random.nextInt(6)) {
      case 0 -> select(aggregate(""), aggregate(""), pick(distinct, filtered), input);
      case 1 -> select("DISTINCT " + first, second, pick("0", "p.z"), input);
      case 2 ->
          select(first, second, aggregate(""), input)
              + pick(" GROUP BY %s, %s", " GROUP BY ROLLUP (%s, %s)").formatted(first, second);
      default ->
          select(first, aggregate(""), pick(aggregate(""), distinct, filtered), input)
              + " GROUP BY "
              + first
              + pick("", "", " HAVING COUNT(*) > 1", " HAVING MAX(p.z) < 4");
    };
  }

  private String join(String left, String right) {
    return "SELECT %s AS x, %s AS y, %s AS z FROM (%s) p %s JOIN (%s) q ON %s"
        .formatted(
            column(),
            column("q"),
            pick("p.z + q.z", "COALESCE(q.z, p.z)"),
            left,
            pick("INNER", "INNER", "LEFT", "RIGHT", "FULL"),
            right,
            link());
  }

  private String link() {
    return column()
        + pick(" = ", " = ", " = ", " < ")
        + column("q")
        + pick("", "", " AND " + condition("p", "q"));
  }

  private String subquery(String outer, String inner) {
    String from = " FROM (" + inner + ") q";
    String scalar =
        "(SELECT "
            + pick("COUNT(*)", "SUM(q.z)", "MAX(q.y)")
            + from
            + pick("", " WHERE " + link())
            + ")";
    String test =
        pick(
            pick("", "NOT ") + "EXISTS (SELECT 1" + from + " WHERE " + link() + ")",
            column()
                + pick(" IN", " NOT IN", " > ALL", " < ANY")
                + " (SELECT "
                + column("q")
                + from
                + ")",
            column() + " >= " + scalar);
    return switch (random.nextInt(4)) {
      case 0 -> select("p.x", "p.y", scalar, outer);
      case 1 -> select("p.x", "p.y", "CASE WHEN " + test + " THEN p.z ELSE -1 END", outer);
      default -> "SELECT x, y, z FROM (%s) p WHERE %s".formatted(outer, test);
    };
  }

  private String setOperation(String left, String right) {
    String columns = pick("x, y, z", "x, 0 AS y, 1 AS z", "x, y, 1 AS z");
    String operator = pick("UNION", "INTERSECT", "EXCEPT") + pick("", " ALL");
    return "SELECT %s FROM (%s) p %s SELECT %s FROM (%s) q"
        .formatted(columns, left, operator, columns, right);
  }

  private String scalar() {
    return switch (random.nextInt(8)) {
      case 0 ->
          "CASE WHEN %s THEN %s%s END"
              .formatted(condition("p", "p"), column(), pick("", " ELSE 1"));
      case 1 -> pick("COALESCE(", "NULLIF(") + column() + ", " + pick(column(), "1") + ")";
      case 2 -> pick("ABS(%s)", "MOD(%s, 3)", "%s / 2", "-%s").formatted(column());
      case 3 -> column();
      default -> column() + pick(" + ", " - ", " * ") + pick(column(), "2");
    };
  }

  private String condition(String left, String right) {
    String comparison = pick(" < ", " <= ", " = ", " <> ", " > ", " >= ");
    return switch (random.nextInt(8)) {
      case 0 -> "(" + condition(left, right) + pick(" AND ", " OR ") + condition(right, left) + ")";
      case 1 ->
          column(left) + pick(" IS NULL", " IS NOT NULL", " IN (0, 1, 4)", " NOT BETWEEN 1 AND 3");
      case 2 -> column(left) + pick(" IS DISTINCT FROM ", " IS NOT DISTINCT FROM ") + column(right);
      case 3, 4 -> column(left) + comparison + column(right);
      default -> column(right) + comparison + random.nextInt(4);
    };
  }

  private String column() {
    return column("p");
  }

  private String column(String table) {
    return table + "." + COLUMNS.get(random.nextInt(3));
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
