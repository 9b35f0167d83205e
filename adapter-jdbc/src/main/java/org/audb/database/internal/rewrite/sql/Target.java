package org.audb.database.internal.rewrite.sql;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.sql.SqlDialect;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * An engine that runs rewritten SQL. Calcite's dialect for it spells names, strings, types and
 * function calls; subclasses add what it takes to get the results of the native method.
 */
public abstract class Target {

  /** Starts an error that a statement raises. Its SQLSTATE and its message follow. */
  public static final String ERROR_MARK = "AU-DB error ";

  private static final Expr SOME_DAY =
      new Expr.TemporalLiteral(ValueType.DATE, LocalDate.of(2000, 1, 1).toEpochDay());

  private final CalciteSpelling spelling;

  Target(SqlDialect dialect) {
    this.spelling = new CalciteSpelling(dialect);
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

  /** The same, or else a target that can only read. {@code quoteMark} encloses its names. */
  public static Target of(String product, String quoteMark) {
    Target known = find(product);
    return known != null ? known : new ReadingTarget(product, quoteMark);
  }

  /** This project's own engine, which runs the rewrite over files. */
  public static Target local() {
    return new LocalTarget();
  }

  /** Whether there is a rewrite for it. */
  public boolean rewrites() {
    return true;
  }

  /** This target. Fails if there is no rewrite for it. */
  public Target requireRewrite() {
    return this;
  }

  /** Whether it is this project's own engine, whose functions need no correction. */
  public boolean isDialect() {
    return false;
  }

  /** Whether a double that is too large, or too small, is an error. */
  public boolean failsOnUnderflow() {
    return false;
  }

  /** Fails if the engine would cut the name of a result column short. */
  public void requireWholeName(String name) {}

  /** Whether an unpartitioned window would leave all workers but one idle. */
  public boolean isCluster() {
    return false;
  }

  public String identifier(String name) {
    return spelling.identifier(name);
  }

  /** A constant, of one of the classes that {@link ValueType.Kind} names. */
  public Expr literal(ValueType type, @Nullable Object value) {
    if (value == null) {
      return ordered(Sql.cast(Sql.NULL, type), type);
    }
    return switch (type.kind()) {
      case BOOLEAN -> Sql.truth((Boolean) value);
      case TEXT -> ordered(Sql.text((String) value), type);
      case DATE, TIME, TIMESTAMP -> new Expr.TemporalLiteral(type, (Long) value);
      case DOUBLE -> Sql.cast(Sql.text(value.toString()), type);
      case DECIMAL -> Sql.cast(Sql.text(((BigDecimal) value).toPlainString()), type);
      case INTEGER -> Sql.number((Long) value);
      case TINYINT, SMALLINT, BIGINT -> Sql.cast(Sql.number((Long) value), type);
      case OTHER -> throw refuse("A constant of this type");
    };
  }

  /** A value in a type that holds all values of its own. */
  public Expr widen(Expr value, ValueType from, ValueType to) {
    return from.equals(to) ? value : ordered(Sql.cast(value, to), to);
  }

  /** Makes text compare by code point, whatever the database's collation. */
  public Expr ordered(Expr value, ValueType type) {
    return value;
  }

  /** Text whose letter case the database knows how to change. */
  public Expr withCaseRules(Expr text) {
    return text;
  }

  /** Whether a type of dates or timestamps has the two infinities. */
  public boolean hasInfiniteDates(ValueType type) {
    boolean dated = type.equals(ValueType.DATE) || type.equals(ValueType.TIMESTAMP);
    return dated && rewrites() && !isDialect() && !isCluster();
  }

  /** One of those infinities. */
  public Expr infiniteDate(ValueType type, boolean positive) {
    return Sql.cast(Sql.text(positive ? "infinity" : "-infinity"), type);
  }

  /** The least or greatest value of a type, if a test of it makes the engine choose an index. */
  public @Nullable Expr endOfType(ValueType type, boolean least) {
    return null;
  }

  public static boolean isUtc(ZoneId zone) {
    return zone.normalized().equals(ZoneOffset.UTC);
  }

  /** An instant as the timestamp that a zone has for it. Engines differ in the sign of offsets. */
  public Expr inZone(Expr instant, ZoneId zone) {
    if (!(zone.normalized() instanceof ZoneOffset offset)) {
      return Sql.infix(instant, InfixOperator.AT_TIME_ZONE, Sql.text(zone.getId()));
    }
    Expr utc = Sql.infix(instant, InfixOperator.AT_TIME_ZONE, Sql.text("UTC"));
    return isUtc(zone)
        ? utc
        : Sql.plus(utc, new Expr.IntervalLiteral(offset.getTotalSeconds(), TimeUnit.SECOND));
  }

  /** The instant at which it is this timestamp in UTC. */
  public Expr instantInUtc(Expr timestamp) {
    return Sql.infix(timestamp, InfixOperator.AT_TIME_ZONE, Sql.text("UTC"));
  }

  /** The start of the year, week, hour or the like that holds a timestamp. */
  public Expr startOf(String unit, Expr timestamp) {
    return Sql.call("DATE_TRUNC", Sql.text(unit.toLowerCase(Locale.ROOT)), timestamp);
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
  public Expr milliseconds(Expr value, ValueType type) {
    if (type.equals(ValueType.TIME)) {
      Expr moment = Sql.plus(SOME_DAY, Sql.cast(value, type));
      return Sql.cast(milliseconds(moment, ValueType.TIMESTAMP), type);
    }
    return startOf("millisecond", Sql.cast(value, type));
  }

  /** The smaller value. NULL counts as no value. */
  public Expr least(Expr first, Expr second) {
    return extremeOf(List.of(first, second), true, false);
  }

  /** The greater value. NULL counts as no value. */
  public Expr greatest(Expr first, Expr second) {
    return extremeOf(List.of(first, second), false, false);
  }

  /** The least or greatest value. NULL either makes the result NULL, or counts as no value. */
  public final Expr extremeOf(List<Expr> values, boolean least, boolean nullWins) {
    List<Expr> distinct = values.stream().distinct().toList();
    return distinct.size() == 1
        ? values.get(0)
        : pick(distinct, least ? "LEAST" : "GREATEST", nullWins);
  }

  /** A call of LEAST or GREATEST, which in most engines skip NULLs. */
  Expr pick(List<Expr> values, String function, boolean nullWins) {
    Expr call = Sql.call(function, values);
    Expr anyNull = Sql.or(values.stream().map(Sql::isNull).toList());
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
  public Expr divideIntegers(Expr dividend, Expr divisor) {
    return Sql.divide(dividend, divisor);
  }

  /** The quotient of two decimals at their scales, rounded half up to the type. */
  public abstract Expr divideDecimals(
      Expr dividend, int dividendScale, Expr divisor, int divisorScale, ValueType type);

  /** The quotient of two doubles. Dividing by zero must be an error. */
  public Expr divideDoubles(Expr dividend, Expr divisor) {
    return Sql.divide(dividend, divisor);
  }

  /** An operand of decimal arithmetic whose result has the given type. */
  public Expr decimalOperand(Expr value, int scale, ValueType result, boolean product) {
    return Sql.cast(value, ValueType.decimal(scale));
  }

  /** A number without the digits after its point. */
  public Expr truncate(Expr number) {
    return Sql.call("TRUNC", number);
  }

  /** A double as an argument of FLOOR or CEIL. */
  public Expr floorable(Expr number) {
    return number;
  }

  public Expr daysBetween(Expr first, Expr last) {
    return Sql.minus(last, first);
  }

  /** The middle of two dates, times or timestamps, rounded down. */
  public Expr midpoint(Expr first, Expr last, ValueType type) {
    if (type.equals(ValueType.DATE)) {
      return Sql.plus(
          first, Sql.cast(divideIntegers(daysBetween(first, last), Sql.TWO), ValueType.INTEGER));
    }
    Expr day = type.equals(ValueType.TIME) ? SOME_DAY : Sql.ZERO;
    Expr start = Sql.plus(day, first);
    Expr half = Sql.divide(Sql.minus(Sql.plus(day, last), start), Sql.TWO);
    return Sql.cast(milliseconds(Sql.plus(start, half), ValueType.TIMESTAMP), type);
  }

  /**
   * A value of the type whose evaluation is an error.
   *
   * @param culprit a value, which follows the message
   */
  public Expr fail(Category category, String message, Expr culprit, ValueType type) {
    String mark = isDialect() ? "" : ERROR_MARK + category.sqlState() + ": ";
    return raise(mark + message, culprit, type);
  }

  abstract Expr raise(String message, Expr culprit, ValueType type);

  /** A divisor, which must be an error if it is zero, but only if a row gets to it. */
  public Expr divisor(Expr value, ValueType type) {
    return value;
  }

  /** The sum of the smallest or largest values of a group, if the engine has a quick way. */
  public @Nullable BestValues bestValues() {
    return null;
  }

  /** Keeps the few best values of a group in a list, which saves sorting the group. */
  public interface BestValues {
    /** The aggregate that lists the {@code limit} smallest or largest values, best first. */
    Expr collect(Expr value, long limit, boolean smallest);

    /** The sum of the first values of such a list; NULL if there are none. */
    Expr sum(Expr list, Expr count);
  }

  /** The select items that repeat a row for each number from first to last. */
  abstract List<Expr> series(Expr first, Expr last);

  /** What ends a SELECT whose expressions the engine must not copy into the next. */
  String fence() {
    return "";
  }

  /** A string, with its quotes. */
  public String string(String text) {
    return spelling.string(text);
  }

  CalciteSpelling spelling() {
    return spelling;
  }

  /** Refuses a construct by its name. */
  public static AuException refuse(String construct) {
    return new AuException(
        Category.UNSUPPORTED, construct + " has no rewrite to plain SQL; use method=native");
  }
}
