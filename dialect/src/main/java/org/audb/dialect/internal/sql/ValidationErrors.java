package org.audb.dialect.internal.sql;

import static org.apache.calcite.util.Static.RESOURCE;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlOperator;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.compat.Complaint;
import org.audb.dialect.internal.compat.Culprit;
import org.audb.dialect.internal.parse.Refusal;
import org.audb.dialect.internal.parse.SqlPlace;

/** Rewords the validator's complaints, adding the place and what the user may have meant. */
final class ValidationErrors {
  private static final Pattern BOUND = Pattern.compile("(?i)(.+)_(lb|ub|maybe_null)");
  private static final Pattern ROW_COLUMN = Pattern.compile("(?i)row_(lb|sg|ub|pos(_lb|_ub)?)");
  private static final Pattern SERIES = Pattern.compile("(?i)(generate_series|range)\\s*\\(");

  private static final int MAX_MESSAGE = 500;

  private final String sql;
  private final DialectValidator validator;
  private final TreeSurvey survey;

  ValidationErrors(String sql, DialectValidator validator, TreeSurvey survey) {
    this.survey = survey;
    this.sql = sql;
    this.validator = validator;
  }

  /** The error for whatever validation or conversion threw. */
  AuException explain(Throwable fault) {
    for (Throwable cause : Throwables.getCausalChain(fault)) {
      if (cause instanceof AuException known) {
        return known;
      }
      if (cause instanceof Refusal refusal) {
        return refusal.in(sql);
      }
      if (cause instanceof CalciteContextException located) {
        SqlPlace place = SqlPlace.of(located);
        String message = reword(Complaint.of(located), place);
        return new AuException(Category.INVALID_QUERY, place.annotate(message, sql), fault);
      }
    }
    String detail =
        Objects.toString(Throwables.getRootCause(fault).getMessage(), "no reason is given");
    if (fault instanceof CalciteException) {
      return new AuException(Category.INVALID_QUERY, String.valueOf(fault.getMessage()), fault);
    }
    SqlCall construct = validator.culprit().construct();
    if (construct == null || !Culprit.isInternal(fault)) {
      String lead =
          Culprit.isInternal(fault)
              ? "This form of query is not supported"
              : "A table or function cannot be used: " + detail.lines().findFirst().orElse("");
      return new AuException(Category.UNSUPPORTED, lead, fault);
    }
    String message = Culprit.nameOf(construct) + " is not supported in this form";
    Refusal refusal = new Refusal(Category.UNSUPPORTED, message, construct);
    refusal.initCause(fault);
    return refusal.in(sql);
  }

  private String reword(Complaint complaint, SqlPlace place) {
    String message = Ascii.truncate(complaint.text(), MAX_MESSAGE, "...");
    List<String> column =
        complaint.arguments(RESOURCE.columnNotFound(""), RESOURCE.columnNotFoundInTable("", ""));
    if (!column.isEmpty()) {
      return message + columnHint(column.get(0), place);
    }
    List<String> table =
        complaint.arguments(RESOURCE.objectNotFoundWithin("", ""), RESOURCE.objectNotFound(""));
    if (!table.isEmpty()) {
      String schema = table.size() > 1 ? table.get(1) : null;
      return "Table '"
          + shorten(table.get(0))
          + "' not found"
          + (schema == null ? "" : " in '" + schema + "'")
          + Suggestions.nearestOrAll(table.get(0), validator.tableNames(schema), "tables");
    }
    List<String> signature = complaint.arguments(RESOURCE.validatorUnknownFunction(""));
    if (!signature.isEmpty()) {
      return functionHint(shorten(signature.get(0).replaceFirst("(?s)\\(.*", "")), message);
    }
    List<String> name = complaint.arguments(RESOURCE.unknownIdentifier(""));
    if (!name.isEmpty()) {
      return "Unknown name '" + shorten(name.get(0)) + "'";
    }
    if (complaint.arguments(RESOURCE.unknownField("")).equals(List.of("*"))) {
      return "A table's * cannot be an argument; write COUNT(*), or name a column";
    }
    if (complaint.is(RESOURCE.naturalOrUsingColumnNotCompatible("", "", ""))) {
      return message + "; join with ON, which converts one side";
    }
    if (complaint.is(RESOURCE.notGroupExpr(""))) {
      return message + "; add it to GROUP BY, or use it inside an aggregate";
    }
    List<String> misfit = complaint.arguments(RESOURCE.canNotApplyOp2Type("", "", ""));
    if (!misfit.isEmpty() && SERIES.matcher(place.rest(sql)).lookingAt()) {
      return "A series takes numbers, or two dates and an INTERVAL for its step";
    }
    if (!misfit.isEmpty() && misfit.get(1).matches("'<(DATE|TIME)[^>]*> - <(DATE|TIME).*")) {
      return "A TIME has no day, so it has no difference with a date; write CAST(x AS TIME)";
    }
    if (complaint.is(RESOURCE.dynamicParamIllegal())) {
      return "The type of this ? cannot be told; write CAST(? AS type)";
    }
    return message
        .replaceAll("\\s*\\R\\s*", " or ")
        .replaceAll("JavaType\\((?:class [\\w.]*\\.)?(\\w+)\\)", "$1");
  }

  private static String shorten(String name) {
    return Ascii.truncate(name, MAX_MESSAGE, "...");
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
      return "; an alias is not seen by earlier items of its select list, by FROM or by subqueries";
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
    if (name.equalsIgnoreCase("GENERATE_SERIES")) {
      return "GENERATE_SERIES(...) gives rows, and stands in FROM or in a select list";
    }
    if (known.stream().anyMatch(name::equalsIgnoreCase)) {
      return message;
    }
    return "Function '" + name + "' not found" + Suggestions.nearest(name, known).orElse("");
  }
}
