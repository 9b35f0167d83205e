package org.audb.database.internal.rewrite.sql;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.catalog.Storage;
import org.audb.dialect.internal.type.DialectTypeSystem;
import org.audb.dialect.internal.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/**
 * An engine that runs rewritten SQL. Calcite's dialect for it spells names, strings, types and
 * function calls; subclasses add what it takes to get the results of the native method.
 */
public abstract class Target {
  private static final SqlTypeFactoryImpl TYPES =
      new SqlTypeFactoryImpl(DialectTypeSystem.INSTANCE);

  private static final String SOME_DAY = "DATE '2000-01-01'";

  private final SqlDialect dialect;

  Target(SqlDialect dialect) {
    this.dialect = dialect;
  }

  /** The database with this name or JDBC product name, if there is a rewrite for it. */
  public static @Nullable Target find(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "postgresql" -> new PostgresqlTarget();
      case "duckdb" -> new DuckDbTarget();
      case "spark", "spark sql", "sparksql" -> new SparkTarget();
      default -> null;
    };
  }

  /** This project's own engine, which runs the rewrite over files. */
  public static Target local() {
    return new LocalTarget();
  }

  /** Whether an unpartitioned window would leave all workers but one idle. */
  public boolean isCluster() {
    return false;
  }

  public String identifier(String name) {
    return dialect.quoteIdentifier(withoutNul(name));
  }

  /** A constant, of one of the classes that {@link ValueType.Kind} names. */
  public String literal(ValueType type, @Nullable Object value) {
    if (value == null) {
      return ordered(cast("NULL", type), type);
    }
    return switch (type.kind()) {
      case BOOLEAN -> Sql.truth((Boolean) value);
      case TEXT -> ordered(string((String) value), type);
      case DATE, TIME, TIMESTAMP -> type + " " + string(ValueText.plain(type, value));
      case DOUBLE -> cast(string(value.toString()), type);
      case DECIMAL -> cast(string(((BigDecimal) value).toPlainString()), type);
      case INTEGER -> Sql.number((Long) value);
      case TINYINT, SMALLINT, BIGINT -> cast(Sql.number((Long) value), type);
      case OTHER -> throw refuse("A constant of this type");
    };
  }

  public String cast(String value, ValueType type) {
    return "CAST(" + value + " AS " + typeName(type) + ")";
  }

  /** A value in a type that holds all values of its own. */
  public String widen(String value, ValueType from, ValueType to) {
    return from.equals(to) ? value : ordered(cast(value, to), to);
  }

  /** Makes text compare by code point, whatever the database's collation. */
  public String ordered(String value, ValueType type) {
    return value;
  }

  /** Text whose letter case the database knows how to change. */
  public String withCaseRules(String text) {
    return text;
  }

  /** A stored column, in the type that it is read as. */
  public String read(String cell, Storage.Column column) {
    ValueType type = column.type();
    return type.equals(ValueType.TIME) || type.equals(ValueType.TIMESTAMP)
        ? milliseconds(cell, type, column.zoned())
        : ordered(cast(cell, type), type);
  }

  /** What a session must be told first, lest a statement fail or compute something else. */
  public List<String> prerequisites() {
    return List.of();
  }

  /** What a transaction is told before it gets a statement: the prerequisites, and any tuning. */
  public List<String> settings() {
    return prerequisites();
  }

  /** A time or timestamp in the milliseconds that the dialect has. */
  String milliseconds(String value, ValueType type, boolean zoned) {
    if (type.equals(ValueType.TIME)) {
      String moment = Sql.plus(SOME_DAY, cast(value, type));
      return cast(milliseconds(moment, ValueType.TIMESTAMP, false), type);
    }
    String local = zoned ? "(" + value + " AT TIME ZONE 'UTC')" : value;
    return Sql.call("DATE_TRUNC", "'millisecond'", cast(local, type));
  }

  /** A call of a standard function, as the dialect spells it. */
  public String call(SqlOperator function, List<String> arguments) {
    List<SqlNode> operands = arguments.stream().map(Target::verbatim).toList();
    return "(" + print(function.createCall(SqlParserPos.ZERO, operands)) + ")";
  }

  /** The smaller value. NULL counts as no value. */
  public String least(String first, String second) {
    return extremeOf(List.of(first, second), true, false);
  }

  /** The greater value. NULL counts as no value. */
  public String greatest(String first, String second) {
    return extremeOf(List.of(first, second), false, false);
  }

  /** The least or greatest value. NULL either makes the result NULL, or counts as no value. */
  public final String extremeOf(List<String> values, boolean least, boolean nullWins) {
    List<String> distinct = values.stream().distinct().toList();
    return distinct.size() == 1
        ? values.get(0)
        : pick(distinct, least ? "LEAST" : "GREATEST", nullWins);
  }

  /** A call of LEAST or GREATEST, which in most engines skip NULLs. */
  String pick(List<String> values, String function, boolean nullWins) {
    String call = Sql.call(function, values.toArray(String[]::new));
    String anyNull = Sql.or(values.stream().map(Sql::isNull).toList());
    return nullWins ? Sql.when(Sql.not(anyNull), call) : call;
  }

  /** The name of the aggregate that finds the least or the greatest value. */
  public String extreme(ValueType type, boolean least) {
    if (type.equals(ValueType.BOOLEAN)) {
      return least ? "BOOL_AND" : "BOOL_OR";
    }
    return least ? "MIN" : "MAX";
  }

  /** The quotient of two integers, rounded towards zero. */
  public String divideIntegers(String dividend, String divisor) {
    return Sql.infix(dividend, "/", divisor);
  }

  /** The quotient of two decimals at their scales, rounded half up to the type. */
  public abstract String divideDecimals(
      String dividend, int dividendScale, String divisor, int divisorScale, ValueType type);

  /** The quotient of two doubles. Dividing by zero must be an error. */
  public String divideDoubles(String dividend, String divisor) {
    return Sql.infix(dividend, "/", divisor);
  }

  /** An operand of decimal arithmetic whose result has the given type. */
  public String decimalOperand(String value, int scale, ValueType result, boolean product) {
    return cast(value, ValueType.decimal(scale));
  }

  /** A number without the digits after its point. */
  public String truncate(String number) {
    return Sql.call("TRUNC", number);
  }

  /** A double as an argument of FLOOR or CEIL. */
  public String floorable(String number) {
    return number;
  }

  public String daysBetween(String first, String last) {
    return Sql.minus(last, first);
  }

  /** The middle of two dates, times or timestamps, rounded down. */
  public String midpoint(String first, String last, ValueType type) {
    if (type.equals(ValueType.DATE)) {
      return Sql.plus(
          first, cast(divideIntegers(daysBetween(first, last), "2"), ValueType.INTEGER));
    }
    String day = type.equals(ValueType.TIME) ? SOME_DAY : Sql.ZERO;
    String start = Sql.plus(day, first);
    String half = Sql.infix(Sql.minus(Sql.plus(day, last), start), "/", "2");
    return cast(milliseconds(Sql.plus(start, half), ValueType.TIMESTAMP, false), type);
  }

  /**
   * A value of the type whose evaluation is an error.
   *
   * @param culprit a column, whose value follows the message
   */
  public abstract String fail(String message, String culprit, ValueType type);

  /** The sum of the smallest or largest values of a group, if the engine has a quick way. */
  public @Nullable BestValues bestValues() {
    return null;
  }

  /** Keeps the few best values of a group in a list, which saves sorting the group. */
  public interface BestValues {
    /** The aggregate that lists the {@code limit} smallest or largest values, best first. */
    String collect(String value, long limit, boolean smallest);

    /** The sum of the first values of such a list; NULL if there are none. */
    String sum(String list, String count);
  }

  /** The select item that repeats a row for each number from first to last. */
  abstract String series(String first, String last, String name);

  /** What ends a SELECT whose expressions the engine must not copy into the next. */
  String fence() {
    return "";
  }

  /** A quoted string. A quote within it is never written as a backslash and a quote. */
  public String string(String text) {
    return dialect.quoteStringLiteral(withoutNul(text));
  }

  String typeName(ValueType type) {
    return switch (type.kind()) {
      case TIME, TIMESTAMP -> type.toString();
      case OTHER -> throw refuse("A value that is no number, text, date, time or boolean");
      default -> {
        SqlNode name = dialect.getCastSpec(SqlTypes.toSqlType(TYPES, type, true));
        yield name == null ? type.toString() : print(name).toUpperCase(Locale.ROOT);
      }
    };
  }

  /** Refuses a construct by its name. */
  public static AuException refuse(String construct) {
    return new AuException(
        Category.UNSUPPORTED, construct + " has no rewrite to plain SQL; use method=native");
  }

  static SqlDialect.Context withWideDecimals(SqlDialect.Context context) {
    return context.withDataTypeSystem(DialectTypeSystem.INSTANCE);
  }

  static String withoutNul(String text) {
    if (text.indexOf(0) >= 0) {
      throw refuse("Text that holds the character U+0000");
    }
    return text;
  }

  private String print(SqlNode node) {
    return node.toSqlString(dialect).getSql();
  }

  private static SqlNode verbatim(String sql) {
    SqlOperator printer =
        new SqlSpecialOperator("VERBATIM", SqlKind.OTHER, SqlOperator.MDX_PRECEDENCE) {
          @Override
          public void unparse(SqlWriter writer, SqlCall call, int leftPrec, int rightPrec) {
            writer.literal(sql);
          }
        };
    return printer.createCall(SqlParserPos.ZERO);
  }
}
