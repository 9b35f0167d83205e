package org.audb.test.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random aggregates and window functions of a given type, over the table {@code p}. */
final class TypedAggregates {
  private final Random random;
  private final TypedExpressions expressions;
  private final String shape;

  TypedAggregates(Random random, TypedExpressions expressions, String shape) {
    this.random = random;
    this.expressions = expressions;
    this.shape = shape;
  }

  /** All three columns, so that rows tie only if they are equal. */
  String order() {
    int first = random.nextInt(3);
    return key(first) + ", " + key((first + 1) % 3) + ", " + key((first + 2) % 3);
  }

  String grouped(char type) {
    String filter = random.nextInt(4) == 0 ? " FILTER (WHERE " + value('B') + ")" : "";
    String value = value(type);
    return switch (random.nextInt(8)) {
      case 0 -> pick("FIRST(", "LAST(") + value + " ORDER BY " + order() + ")" + filter;
      case 1 ->
          type == 'I' ? "COUNT(DISTINCT " + value(anyType()) + ")" + filter : exact(type, filter);
      default -> exact(type, filter);
    };
  }

  String windowed(char type) {
    String partition = pick("", "PARTITION BY " + column() + " ");
    String over = " OVER (" + partition + "ORDER BY " + order();
    String byOneKey = " OVER (" + partition + "ORDER BY " + key(random.nextInt(3));
    return switch (random.nextInt(type == 'I' ? 8 : 6)) {
      case 0 -> pick("LAG(", "LEAD(") + value(type) + pick(")", ", 2)") + over + ")";
      case 1 -> pick("FIRST_VALUE(", "LAST_VALUE(") + value(type) + ")" + over + frame() + ")";
      case 2 -> exact(type, byOneKey + pick(")", " GROUPS 1 PRECEDING)"));
      case 3 -> exact(type, " OVER (" + partition + ")");
      case 6 -> pick("ROW_NUMBER()", "NTILE(2)") + over + ")";
      case 7 -> pick("RANK()", "DENSE_RANK()") + byOneKey + ")";
      default -> exact(type, over + frame() + ")");
    };
  }

  /** A DOUBLE that two engines may round apart, so it can only end a query. */
  String statistic(boolean windowed) {
    String suffix =
        windowed
            ? " OVER (ORDER BY " + order() + frame() + ")"
            : pick("", "", " FILTER (WHERE " + value('B') + ")");
    String number = small(pick("I", "N", "F").charAt(0));
    if (random.nextInt(3) == 0) {
      return pick("AVG(", "STDDEV_POP(", "VAR_SAMP(") + number + ")" + suffix;
    }
    String call =
        pick(
                "CORR",
                "REGR_SLOPE",
                "REGR_INTERCEPT",
                "REGR_R2",
                "COVAR_POP",
                "COVAR_SAMP",
                "REGR_SXY",
                "REGR_SYY",
                "REGR_AVGX")
            + "("
            + number
            + ", "
            + small(pick("I", "F").charAt(0))
            + ")"
            + suffix;
    return "«%1$s¦NULLIF(%1$s, 'NaN'::DOUBLE)»".formatted(call);
  }

  /** Large numbers would round by more than the oracle allows. */
  private String small(char type) {
    return "MOD(" + value(type) + ", 50)";
  }

  /** {@code %1$s} is a value of the type, and {@code %2$s} what follows the call. */
  private String exact(char type, String suffix) {
    List<String> forms =
        new ArrayList<>(
            List.of(
                "MIN(%1$s)%2$s",
                "MAX(%1$s)%2$s",
                "QUANTILE_DISC(%1$s, 0.25)%2$s",
                "«PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY %1$s DESC)¦QUANTILE_DISC(%1$s, -0.5)»%2$s",
                "«ARG_MAX(%1$s, %1$s)¦MAX(%1$s)»%2$s"));
    switch (type) {
      case 'I' -> {
        String condition = value('B').replace("%", "%%");
        forms.addAll(List.of("SUM(%1$s)%2$s", "SUM(%1$s)%2$s", "COUNT(*)%2$s", "COUNT(%1$s)%2$s"));
        forms.add("«COUNT_IF(" + condition + ")¦COUNT(NULLIF(" + condition + ", FALSE))»%2$s");
      }
      case 'N' -> {
        // Beside a sum of 38 digits, DuckDB would round other decimals to that sum's places.
        String sum = "«SUM(%1$s)%2$s¦CAST(SUM(%1$s)%2$s AS DECIMAL(28, 8))»";
        forms.addAll(List.of(sum, sum));
      }
      case 'F' -> {
        String whole = value('I').replace("%", "%%");
        forms.addAll(List.of("SUM(%1$s)%2$s", "MEDIAN(%1$s)%2$s", "QUANTILE_CONT(%1$s, 0.75)%2$s"));
        forms.add(
            "«PERCENTILE_CONT(0.25) WITHIN GROUP (ORDER BY "
                + whole
                + ")¦QUANTILE_CONT(CAST("
                + whole
                + " AS DOUBLE), 0.25)»%2$s");
      }
      case 'B' -> forms.addAll(List.of("BOOL_AND(%1$s)%2$s", "BOOL_OR(%1$s)%2$s"));
      case 'S' -> forms.add("MEDIAN(" + value('D').replace("%", "%%") + ")%2$s");
      default -> {}
    }
    return forms.get(random.nextInt(forms.size())).formatted(value(type), suffix);
  }

  private String frame() {
    int from = random.nextInt(-3, 2);
    int to = random.nextInt(Math.max(from, -1), 4);
    return " ROWS BETWEEN " + QueryTrees.edge(from) + " AND " + QueryTrees.edge(to);
  }

  private String value(char type) {
    return expressions.of(type, random.nextInt(3) / 2, "p");
  }

  private char anyType() {
    return shape.charAt(random.nextInt(3));
  }

  private String column() {
    return "p." + "xyz".charAt(random.nextInt(3));
  }

  private String key(int column) {
    return "p."
        + "xyz".charAt(column)
        + pick("", " DESC")
        + pick("", "", " NULLS FIRST", " NULLS LAST");
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
