package org.audb.dialect.internal.shorthand;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlIntervalLiteral;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUnnestOperator;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.util.Util;
import org.audb.core.internal.expression.SeriesLength;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.compat.SameQuery;
import org.audb.dialect.internal.parse.DialectParser;
import org.audb.dialect.internal.parse.InternalCall;
import org.audb.dialect.internal.parse.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Writes GENERATE_SERIES and RANGE in FROM as a query. Its rows are numbered by joining hexadecimal
 * digits, the highest first, each join keeping the numbers that do not pass the last. Being plain
 * SQL, it has bounds where an argument has, and may read the tables before it.
 */
public final class SeriesTables {
  private static final int BASE = 16;

  /** Enough for the longest series. */
  private static final int MOST_DIGITS = 7;

  private static final SqlOperator LAST =
      new InternalCall("SERIES_LAST", ReturnTypes.ARG0, OperandTypes.NUMERIC);

  private static final String DIGITS =
      IntStream.range(0, BASE)
          .mapToObj(Integer::toString)
          .collect(Collectors.joining(", ", "(VALUES ", ") AS digit (d)"));

  /** In these queries, ? is the start, the stop or the step, by its column. */
  private static final String OF_NUMBERS =
      """
      SELECT a, b, s, (b - a) / s AS n, CAST(0 AS BIGINT) AS k
      FROM (SELECT ? * CAST(1 AS BIGINT) AS a, ? AS b, ? AS s)""";

  private static final String OF_TIMES =
      """
      SELECT a, b, s, TIMESTAMPDIFF(UNIT, a, b) / s + 1 AS n, CAST(0 AS BIGINT) AS k
      FROM (SELECT CAST(? AS TIMESTAMP) AS a, CAST(? AS TIMESTAMP) AS b,
        TIMESTAMPDIFF(UNIT, TIMESTAMP '5000-01-01 00:00:00', TIMESTAMP '5000-01-01 00:00:00' + ?) AS s)""";

  private static final String CHECK_LENGTH =
      "SELECT a, b, s, SERIES_LAST(CAST(n AS BIGINT)) AS n, k FROM (ROWS)";
  private static final String ADD_DIGIT =
      "SELECT a, b, s, n, NEXT AS k FROM (ROWS) JOIN " + DIGITS + " ON NEXT <= n";

  /** Months are added one after the other, so a day that a short month cuts off stays lost. */
  private static final String KEEP_SHORTEST_MONTH =
      """
      SELECT b, s, TIMESTAMPADD(DAY, MIN(EXTRACT(DAY FROM v)) OVER (ORDER BY k ROWS UNBOUNDED PRECEDING)
        - EXTRACT(DAY FROM v), v) AS v FROM (ROWS)""";

  private final SqlCall call;
  private final boolean inclusive;
  private final List<SqlNode> arguments;

  private SeriesTables(SqlCall call) {
    this.call = call;
    inclusive = !call.getOperator().getName().equalsIgnoreCase("RANGE");
    arguments = new ArrayList<>(call.getOperandList());
    if (arguments.isEmpty() || arguments.size() > 3) {
      throw refusal(Category.INVALID_QUERY, "takes a start, a stop and perhaps a step");
    }
    if (arguments.size() == 1) {
      arguments.add(0, SqlLiteral.createExactNumeric("0", call.getParserPosition()));
    }
    if (arguments.size() == 2) {
      arguments.add(SqlLiteral.createExactNumeric("1", call.getParserPosition()));
    }
    if (arguments.get(2) instanceof SqlCharStringLiteral text) {
      String literal = "SELECT INTERVAL '" + text.getValueAs(String.class).replace("'", "''") + "'";
      SqlSelect step = (SqlSelect) DialectParser.parseAt(text.getParserPosition(), literal);
      arguments.set(2, step.getSelectList().get(0));
    }
  }

  /** The query for a series in FROM, with its alias; any other node is returned as it is. */
  public static @Nullable SqlNode rewrite(
      @Nullable SqlNode node, Predicate<SqlOperator> isDefined) {
    SqlNode item = SqlUtil.stripAs(node);
    if (!(item instanceof SqlCall table)
        || !table.isA(Set.of(SqlKind.COLLECTION_TABLE, SqlKind.UNNEST))
        || (table.getOperator() instanceof SqlUnnestOperator unnest && unnest.withOrdinality)
        || table.operandCount() != 1
        || !(table.operand(0) instanceof SqlCall call)
        || !call.getOperator().getName().matches("(?i)GENERATE_SERIES|RANGE")
        || isDefined.test(call.getOperator())) {
      return node;
    }
    SqlParserPos place = call.getParserPosition();
    List<SqlNode> names =
        node instanceof SqlCall as && as.getKind() == SqlKind.AS
            ? Util.skip(as.getOperandList())
            : List.of(
                new SqlIdentifier(call.getOperator().getName().toLowerCase(Locale.ROOT), place));
    // As in PostgreSQL, an alias without a list of columns names the column too.
    SqlNode query = new SeriesTables(call).query(Util.last(names));
    if (names.size() > 2) {
      throw new Refusal(Category.INVALID_QUERY, "A series has just one column", names.get(2));
    }
    boolean lateral =
        SameQuery.has(call, part -> part instanceof SqlIdentifier || part.isA(SqlKind.QUERY));
    return SqlStdOperatorTable.AS.createCall(
        place,
        lateral ? SqlStdOperatorTable.LATERAL.createCall(place, query) : query,
        names.get(0));
  }

  private SqlNode query(SqlNode column) {
    SqlIntervalQualifier interval = unitOf(arguments.get(2));
    String unit = interval != null && interval.isYearMonth() ? "MONTH" : "MILLISECOND";
    String rows = interval == null ? OF_NUMBERS : OF_TIMES.replace("UNIT", unit);
    if (!isConstant()) {
      rows = CHECK_LENGTH.replace("(ROWS)", "(" + rows + ")");
    }
    for (int digit = digits() - 1; digit >= 0; digit--) {
      String next = "k + d * CAST(" + (long) Math.pow(BASE, digit) + " AS BIGINT)";
      rows = ADD_DIGIT.replace("NEXT", next).replace("(ROWS)", "(" + rows + ")");
    }
    String value = interval == null ? "a + k * s" : "TIMESTAMPADD(" + unit + ", k * s, a)";
    rows = "SELECT b, s, k, " + value + " AS v FROM (" + rows + ")";
    if (unit.equals("MONTH")) {
      rows = KEEP_SHORTEST_MONTH.replace("(ROWS)", "(" + rows + ")");
    }
    String within =
        inclusive ? "s > 0 AND v <= b OR s < 0 AND v >= b" : "s > 0 AND v < b OR s < 0 AND v > b";
    SqlSelect query = parse("SELECT v FROM (" + rows + ") WHERE " + within, interval == null);
    SqlNode item = query.getSelectList().get(0);
    query.setSelectList(
        SqlNodeList.of(SqlStdOperatorTable.AS.createCall(call.getParserPosition(), item, column)));
    return query;
  }

  private SqlSelect parse(String sql, boolean numeric) {
    SqlShuttle filler =
        new SqlShuttle() {
          @Override
          public SqlNode visit(SqlDynamicParam hole) {
            return argument(hole.getIndex(), numeric);
          }

          @Override
          public @Nullable SqlNode visit(SqlCall part) {
            return part.getOperator().getName().equals(LAST.getName())
                ? LAST.createCall(part.getParserPosition(), part.getOperandList())
                : super.visit(part);
          }
        };
    return (SqlSelect)
        Objects.requireNonNull(DialectParser.parseAt(call.getParserPosition(), sql).accept(filler));
  }

  private boolean isConstant() {
    return arguments.stream().allMatch(SqlNumericLiteral.class::isInstance);
  }

  private SqlNode argument(int index, boolean numeric) {
    SqlNode argument = arguments.get(index);
    SqlParserPos place = argument.getParserPosition();
    return numeric
            && (argument instanceof SqlDynamicParam || SqlUtil.isNullLiteral(argument, false))
        ? SqlStdOperatorTable.CAST.createCall(
            place,
            argument,
            new SqlDataTypeSpec(new SqlBasicTypeNameSpec(SqlTypeName.BIGINT, place), place))
        : argument;
  }

  private static @Nullable SqlIntervalQualifier unitOf(SqlNode step) {
    if (step instanceof SqlIntervalLiteral literal) {
      return literal.getValueAs(SqlIntervalQualifier.class);
    }
    if (step instanceof SqlCall call && call.getKind() == SqlKind.INTERVAL) {
      return call.operand(1);
    }
    return step.isA(Set.of(SqlKind.MINUS_PREFIX, SqlKind.TIMES))
        ? SameQuery.parts(step)
            .map(SeriesTables::unitOf)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null)
        : null;
  }

  private int digits() {
    if (arguments.get(2) instanceof SqlNumericLiteral step && number(2).signum() == 0) {
      throw new Refusal(Category.INVALID_QUERY, "The step of a series cannot be 0", step);
    }
    if (!isConstant()) {
      return MOST_DIGITS;
    }
    BigDecimal last = number(1).subtract(number(0)).divide(number(2), MathContext.DECIMAL64);
    SeriesLength.check((long) last.doubleValue());
    return Long.toString(Math.max(0, (long) Math.ceil(last.doubleValue())), BASE).length();
  }

  private BigDecimal number(int index) {
    return ((SqlLiteral) arguments.get(index)).getValueAs(BigDecimal.class);
  }

  private Refusal refusal(Category category, String complaint) {
    return new Refusal(
        category, call.getOperator().getName().toUpperCase(Locale.ROOT) + " " + complaint, call);
  }
}
