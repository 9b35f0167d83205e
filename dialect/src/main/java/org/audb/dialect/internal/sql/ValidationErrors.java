package org.audb.dialect.internal.sql;

import com.google.common.base.Ascii;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlOperator;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.parse.SqlPlace;

/** Rewords the validator's complaints, adding the place and what the user may have meant. */
final class ValidationErrors {
  private static final Pattern COLUMN =
      Pattern.compile("(?:Column|Unknown identifier) '(.*?)'( not found in .*)?", Pattern.DOTALL);
  private static final Pattern TABLE =
      Pattern.compile("Object '(.*?)' not found(?: within '(.*?)')?(;.*)?", Pattern.DOTALL);
  private static final Pattern FUNCTION =
      Pattern.compile("No match found for function signature (.*?)\\(.*", Pattern.DOTALL);
  private static final Pattern BOUND = Pattern.compile("(?i)(.+)_(lb|ub|maybe_null)");
  private static final Pattern ROW_COLUMN = Pattern.compile("(?i)row_(lb|sg|ub|pos(_lb|_ub)?)");

  private static final int MAX_MESSAGE = 500;

  private final String sql;
  private final DialectValidator validator;
  private final Survey survey;

  ValidationErrors(String sql, DialectValidator validator, Survey survey) {
    this.survey = survey;
    this.sql = sql;
    this.validator = validator;
  }

  AuException explain(CalciteContextException fault) {
    Throwable cause = fault.getCause() == null ? fault : fault.getCause();
    SqlPlace place = SqlPlace.of(fault);
    String message =
        reword(Ascii.truncate(String.valueOf(cause.getMessage()), MAX_MESSAGE, "..."), place);
    return new AuException(Category.INVALID_QUERY, place.annotate(message, sql), fault);
  }

  private String reword(String message, SqlPlace place) {
    Matcher column = COLUMN.matcher(message);
    if (column.matches() && column.group(2) != null) {
      return message + columnHint(column.group(1), place);
    }
    Matcher table = TABLE.matcher(message);
    if (table.matches()) {
      String schema = table.group(2);
      return "Table '"
          + table.group(1)
          + "' not found"
          + (schema == null ? "" : " in '" + schema + "'")
          + Suggestions.nearestOrAll(table.group(1), validator.tableNames(schema), "tables");
    }
    Matcher function = FUNCTION.matcher(message);
    if (function.matches()) {
      return functionHint(function.group(1), message);
    }
    if (column.matches()) {
      return "Unknown name '" + column.group(1) + "'";
    }
    if (message.endsWith("is not being grouped")) {
      return message + "; add it to GROUP BY, or use it inside an aggregate";
    }
    if (message.matches(
        "(?s)Cannot apply '-' to arguments of type '<(DATE|TIME)[^>]*> - <(DATE|TIME).*")) {
      return "A TIME has no day, so it has no difference with a date; write CAST(x AS TIME)";
    }
    if (message.equals("Illegal use of dynamic parameter")) {
      return "The type of this ? cannot be told; write CAST(? AS type)";
    }
    return message
        .replaceAll("\\s*\\R\\s*", " or ")
        .replaceAll("JavaType\\((?:class [\\w.]*\\.)?(\\w+)\\)", "$1");
  }

  private String columnHint(String name, SqlPlace place) {
    Collection<String> known = validator.columnNames();
    if (ROW_COLUMN.matcher(name).matches()) {
      return "; an answer adds it last, so to query it, select from BOUNDS(...)";
    }
    Matcher bound = BOUND.matcher(name);
    if (bound.matches() && known.stream().anyMatch(bound.group(1)::equalsIgnoreCase)) {
      String column = Suggestions.spell(bound.group(1));
      String call =
          switch (bound.group(2).toLowerCase(Locale.ROOT)) {
            case "lb" -> "LOWER_BOUND(" + column + ")";
            case "ub" -> "UPPER_BOUND(" + column + ")";
            default -> "POSSIBLY(" + column + " IS NULL)";
          };
      return "; bounds are part of the column "
          + column
          + ", so write "
          + call
          + ", or select from BOUNDS(...)";
    }
    if (known.stream().anyMatch(name::equalsIgnoreCase)) {
      return "; a column of that name exists, but cannot be seen from here";
    }
    if (survey.hasAlias(name)) {
      return "; an alias is seen only by GROUP BY, HAVING, QUALIFY, ORDER BY and outer queries";
    }
    if (place.rest(sql).startsWith("\"")) {
      return Suggestions.nearest(name, known)
          .orElse("; double quotes make a name, and text goes in single quotes");
    }
    return Suggestions.nearestOrAll(name, known, "columns");
  }

  private String functionHint(String name, String message) {
    List<String> known =
        validator.getOperatorTable().getOperatorList().stream()
            .filter(SqlFunction.class::isInstance)
            .map(SqlOperator::getName)
            .toList();
    if (name.matches("(?i)BOUNDS|GUESS|CERTAIN")) {
      return name
          + "(...) takes a table or query and stands in FROM; for one value there are"
          + " LOWER_BOUND, BEST_GUESS, UPPER_BOUND, CERTAINLY and POSSIBLY";
    }
    if (known.stream().anyMatch(name::equalsIgnoreCase)) {
      return message;
    }
    return "Function '" + name + "' not found" + Suggestions.nearest(name, known).orElse("");
  }
}
