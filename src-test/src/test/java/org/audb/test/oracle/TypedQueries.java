package org.audb.test.oracle;

import java.util.Map;
import java.util.Random;

/**
 * Random nested queries over all types, in the forms that analysts type. Every subquery has an
 * integer {@code x}, and {@code y} and {@code z} of two types that are drawn for the whole query.
 */
public final class TypedQueries {
  private static final Map<Character, String> STORED =
      Map.of('I', "v", 'N', "d", 'F', "f", 'T', "t", 'B', "b", 'D', "dt", 'S', "ts", 'C', "tm");

  private final Random random;
  private final String shape;
  private final TypedExpressions expressions;
  private final TypedAggregates aggregates;

  private TypedQueries(Random random) {
    this.random = random;
    String types = TypedExpressions.TYPES;
    shape =
        "I"
            + types.charAt(random.nextInt(types.length()))
            + types.charAt(random.nextInt(types.length()));
    expressions = new TypedExpressions(random, shape);
    aggregates = new TypedAggregates(random, expressions, shape);
  }

  /** A query with about so many operators on its longest path to a table. */
  public static Query ofDepth(int depth, Random random) {
    return TwoSpellings.of(new TypedQueries(random).top(depth));
  }

  private String top(int depth) {
    String input = tree(depth - 1);
    return switch (random.nextInt(10)) {
      case 0 -> sort(input);
      case 1 ->
          "SELECT p.y AS y, %s AS a, %s AS c FROM (%s) p GROUP BY ALL"
              .formatted(aggregates.statistic(false), aggregates.statistic(false), input);
      case 2 ->
          "SELECT %s AS a, %s AS c FROM (%s) p"
              .formatted(aggregates.statistic(false), aggregates.grouped(anyType()), input);
      case 3 -> "SELECT x, y, z, %s AS a FROM (%s) p".formatted(aggregates.statistic(true), input);
      case 4 ->
          "SELECT x, %s AS a, %s AS c FROM (%s) p"
              .formatted(
                  expressions.of(anyType(), 3, "p"), expressions.of(anyType(), 2, "p"), input);
      default -> operator(input, depth);
    };
  }

  private String tree(int depth) {
    if (depth > 0) {
      return operator(tree(depth - 1), depth);
    }
    return "SELECT %s AS x, %s AS y, %s AS z FROM %s"
        .formatted(
            pick("g", "g", "k", "id"),
            STORED.get(shape.charAt(1)),
            STORED.get(shape.charAt(2)),
            pick("r", "n", "n", "n"));
  }

  private String operator(String input, int depth) {
    return switch (random.nextInt(14)) {
      case 0 ->
          pick("SELECT x, y, z ", "SELECT x, y, z, ", "")
              + "FROM (%s) p WHERE %s".formatted(input, condition("p"));
      case 1, 2 -> project(input);
      case 3, 4 -> "SELECT x, y, z FROM (%s) p".formatted(pick(sort(input), best(input)));
      case 5, 6 -> select("p.x", "p.y", "p.z", random.nextInt(3), input);
      case 7, 8 -> group(input);
      case 9, 10 -> join(input, tree(random.nextInt(depth)));
      case 11, 12 -> subquery(input, tree(random.nextInt(depth)));
      default -> setOperation(input, tree(random.nextInt(depth)));
    };
  }

  private String project(String input) {
    return switch (random.nextInt(5)) {
      case 0 -> "SELECT * REPLACE (%s AS y) FROM (%s) p".formatted(scalar(1), input);
      case 1 -> "SELECT * EXCLUDE (z), %s AS z FROM (%s) p".formatted(scalar(2), input);
      case 2 ->
          "SELECT x, a AS y, c AS z FROM (SELECT x, %s AS a, IF(a IS NULL, NULL, p.z) AS c FROM (%s) p WHERE %s) q"
              .formatted(scalar(1), input, pick("TRUE", "a <> p.y", "c NOTNULL"));
      default -> select(scalar(0), scalar(1), scalar(2), input);
    };
  }

  /** One of the columns gives way to a window function. */
  private String select(String x, String y, String z, int windowed, String input) {
    String[] columns = {x, y, z};
    columns[windowed] = aggregates.windowed(shape.charAt(windowed));
    return select(columns[0], columns[1], columns[2], input);
  }

  private static String select(String x, String y, String z, String input) {
    return "SELECT %s AS x, %s AS y, %s AS z FROM (%s) p".formatted(x, y, z, input);
  }

  private String sort(String input) {
    return "SELECT x, y, z FROM (%s) p ORDER BY %s LIMIT %d%s"
        .formatted(
            input,
            pick(aggregates.order(), aggregates.order(), "ALL"),
            random.nextInt(1, 5),
            pick("", "", " OFFSET 1"));
  }

  private String best(String input) {
    String key = column("p") + pick("", " DESC");
    int count = random.nextInt(1, 4);
    return switch (random.nextInt(3)) {
      case 0 ->
          "SELECT DISTINCT ON (p.y) x, y, z FROM (%s) p ORDER BY p.y, %s"
              .formatted(input, aggregates.order());
      case 1 ->
          "SELECT x, y, z FROM (%1$s) p «ORDER BY %2$s FETCH FIRST %3$d ROWS WITH TIES¦QUALIFY RANK() OVER (ORDER BY %2$s) <= %3$d»"
              .formatted(input, key, count);
      default ->
          "SELECT x, y, z FROM (%s) p QUALIFY ROW_NUMBER() OVER (PARTITION BY %s ORDER BY %s) <= %d"
              .formatted(input, column("p"), aggregates.order(), count);
    };
  }

  private String group(String input) {
    String x = aggregates.grouped('I');
    String y = aggregates.grouped(shape.charAt(1));
    String z = aggregates.grouped(shape.charAt(2));
    return switch (random.nextInt(9)) {
      case 0 -> select(x, y, z, input);
      case 1 -> select("DISTINCT " + pick("0", "p.x"), "p.y", "p.z", input);
      case 2 ->
          select(x, "p.y", "p.z", input) + pick(" GROUP BY ALL", " GROUP BY ROLLUP (p.y, p.z)");
      case 3 ->
          select("MAX(GROUPING(p.y)) OVER (PARTITION BY p.y)", "p.y", z, input)
              + " GROUP BY ROLLUP (p.y)";
      case 4 ->
          "SELECT x, y, z FROM (%s GROUP BY p.x, p.y ORDER BY x, z, y LIMIT 3) q"
              .formatted(select("DISTINCT " + x, "p.y", z, input));
      case 5 ->
          select("p.x", y, z, input)
              + " GROUP BY p.x HAVING COUNT(*) IN (SELECT COUNT(*) OVER (PARTITION BY g) FROM s)";
      case 6 -> select("p.x", y, z, input) + pick(" GROUP BY ALL", " GROUP BY 1");
      default ->
          select(x, "p.y", z, input)
              + " GROUP BY p.y"
              + pick("", "", " HAVING COUNT(*) > 1", " HAVING " + aggregates.grouped('B'));
    };
  }

  private String join(String left, String right) {
    return switch (random.nextInt(8)) {
      case 0, 1 ->
          "SELECT x, y, z FROM (%s) p %s JOIN (%s) q %s"
              .formatted(left, pick("SEMI", "ANTI"), right, pick("ON " + link(), "USING (y)"));
      case 2 ->
          "SELECT p.x + i AS x, y, z FROM (%s) p JOIN generate_series(0, 2) q (i) ON p.x > i"
              .formatted(left);
      case 3 ->
          "SELECT * FROM (%s) p JOIN (SELECT x FROM (%s) q) q USING (x) GROUP BY x, y, z"
              .formatted(left, right);
      default ->
          "SELECT %s AS x, q.y AS y, %s AS z FROM (%s) p %s JOIN (%s) q ON %s"
              .formatted(
                  pick("p.x", "p.x + q.x"),
                  pick("p.z", "COALESCE(q.z, p.z)"),
                  left,
                  pick("INNER", "INNER", "LEFT", "RIGHT", "FULL"),
                  right,
                  link());
    };
  }

  private String link() {
    char name = "xyz".charAt(random.nextInt(3));
    return "p."
        + name
        + pick(" = ", " = ", " = ", " < ", " IS NOT DISTINCT FROM ")
        + "q."
        + name
        + pick("", "", " AND " + condition("p", "q"));
  }

  private String subquery(String outer, String inner) {
    String from = " FROM (" + inner + ") q";
    char name = "xyz".charAt(random.nextInt(3));
    String scalar =
        "(SELECT "
            + pick("MAX(q.z)", "QUANTILE_DISC(q.z, 0.5)", "LAST(q.z ORDER BY q.x, q.z)")
            + from
            + pick("", " WHERE " + link())
            + ")";
    String test =
        pick(
            pick("", "NOT ") + "EXISTS (SELECT 1" + from + " WHERE " + link() + ")",
            "p."
                + name
                + pick(" IN", " NOT IN", " > ALL", " < ANY")
                + " (SELECT q."
                + name
                + from
                + ")",
            "p.z >= " + scalar);
    return switch (random.nextInt(4)) {
      case 0 -> select("p.x", "p.y", scalar, outer);
      case 1 -> select("CASE WHEN " + test + " THEN p.x ELSE -1 END", "p.y", "p.z", outer);
      default -> "SELECT x, y, z FROM (%s) p WHERE %s".formatted(outer, test);
    };
  }

  private String setOperation(String left, String right) {
    String columns = pick("x, y, z", "0 AS x, y, z");
    String operator = pick("UNION", "INTERSECT", "EXCEPT") + pick("", " ALL");
    String form =
        pick("%s %s %s", "%s %s %s", "SELECT * FROM ((%s) %s (%s) ORDER BY 2, 1, 3 LIMIT 3) q");
    return form.formatted(
        "SELECT %s FROM (%s) p".formatted(columns, left),
        operator,
        "SELECT %s FROM (%s) q".formatted(columns, right));
  }

  private String scalar(int column) {
    return expressions.of(shape.charAt(column), random.nextInt(3), "p");
  }

  private String condition(String... tables) {
    return expressions.of('B', random.nextInt(1, 3), tables);
  }

  private char anyType() {
    return TypedExpressions.TYPES.charAt(random.nextInt(TypedExpressions.TYPES.length()));
  }

  private String column(String table) {
    return table + "." + "xyz".charAt(random.nextInt(3));
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
