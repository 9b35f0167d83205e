package org.audb.jdbc;

import com.google.common.primitives.Primitives;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeMap;
import org.audb.client.internal.value.JavaValues;
import org.audb.client.internal.value.SqlStates;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultLayout;
import org.audb.jdbc.internal.session.Argument;
import org.audb.jdbc.internal.session.JdbcType;
import org.jspecify.annotations.Nullable;

/**
 * Reads ranges from the current row of a result in the {@code bounds} form, which is the default.
 * The result may come from the embedded driver, from a server, or from Calcite's own driver.
 *
 * <pre>{@code
 * AuReader reader = AuReader.of(result);
 * while (result.next()) {
 *   AuRange<Integer> sales = reader.range("sales", Integer.class);
 * }
 * }</pre>
 */
public final class AuReader {
  private static final String POSITION = "row_pos";
  private static final Set<Integer> MOMENTS = Set.of(Types.DATE, Types.TIME, Types.TIMESTAMP);
  private static final Set<Class<?>> WHOLE =
      Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);

  private final ResultSet result;
  private final ResultSetMetaData metadata;
  private final TimeZone zone = TimeZone.getDefault();
  private final Map<String, Integer> indexes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private AuReader(ResultSet result) throws SQLException {
    this.result = result;
    this.metadata = result.getMetaData();
    for (int index = 1; index <= metadata.getColumnCount(); index++) {
      indexes.putIfAbsent(metadata.getColumnLabel(index), index);
    }
  }

  /**
   * A reader of the given result. It neither moves nor closes it.
   *
   * @throws SQLException if the connection's {@code result} option has left the bounds out. A
   *     server's {@code guess} form looks like an ordinary result, and is not noticed
   */
  public static AuReader of(ResultSet result) throws SQLException {
    AuReader reader = new AuReader(result);
    if (result.isWrapperFor(NamedRelation.class)
        && result.unwrap(NamedRelation.class).heading().uncertain()
        && !reader.indexes.containsKey(ResultLayout.ROW_UPPER)) {
      throw SqlStates.of(
          SqlStates.UNKNOWN_COLUMN, "The result has no bound columns: connect with result=bounds");
    }
    return reader;
  }

  /**
   * A value with its bounds. That of a column without bounds is certain.
   *
   * @param label the column's label, such as {@code sales} and not {@code sales_lb}
   * @param type a class of number, {@code Boolean}, {@code String}, or a date or time
   * @throws SQLException if there is no such column, or the class cannot hold a value. A fraction
   *     is never cut off, since that would move a bound
   */
  public <T> AuRange<T> range(String label, Class<T> type) throws SQLException {
    T guess = read(label, type);
    String lower = label + ResultLayout.LOWER_SUFFIX;
    String upper = label + ResultLayout.UPPER_SUFFIX;
    if (!indexes.containsKey(lower) || !indexes.containsKey(upper)) {
      return AuRange.certain(guess);
    }
    Integer flag = indexes.get(label + ResultLayout.MAYBE_NULL_SUFFIX);
    boolean maybeNull = flag != null && result.getBoolean(flag);
    return guess == null && !maybeNull
        ? AuRange.certain(null)
        : new AuRange<>(read(lower, type), guess, read(upper, type), maybeNull);
  }

  /** How many copies of the row there are. A row of an ordinary result is certain. */
  public Multiplicity multiplicity() throws SQLException {
    if (!indexes.containsKey(ResultLayout.ROW_GUESS)) {
      return Multiplicity.CERTAIN;
    }
    return new Multiplicity(
        result.getLong(index(ResultLayout.ROW_LOWER)),
        result.getLong(index(ResultLayout.ROW_GUESS)),
        result.getLong(index(ResultLayout.ROW_UPPER)));
  }

  /**
   * The row's place in the query's ORDER BY, counted from 1 and before any OFFSET.
   *
   * @throws SQLException unless the answer is uncertain and the query ends in ORDER BY
   */
  public AuRange<Long> position() throws SQLException {
    // The three columns of the position stand just before those of the multiplicity.
    int index = indexes.getOrDefault(ResultLayout.ROW_LOWER, 0) - 3;
    if (index < 1
        || !metadata.getColumnLabel(index).startsWith(POSITION)
        || indexes.getOrDefault(metadata.getColumnLabel(index) + ResultLayout.UPPER_SUFFIX, 0)
            != index + 2) {
      throw SqlStates.of(
          SqlStates.UNKNOWN_COLUMN, "Only an uncertain answer with an ORDER BY has positions");
    }
    return range(metadata.getColumnLabel(index), Long.class);
  }

  private int index(String label) throws SQLException {
    Integer index = indexes.get(label);
    if (index == null) {
      throw SqlStates.of(SqlStates.UNKNOWN_COLUMN, "The result has no column '" + label + "'");
    }
    return index;
  }

  /** Avatica's driver has no getObject with a class, so the conversion is ours. */
  private <T> @Nullable T read(String label, Class<T> wanted) throws SQLException {
    Class<T> type = Primitives.wrap(wanted);
    int index = index(label);
    Object cell = result.getObject(index);
    if (cell == null || type.isInstance(cell)) {
      return type.cast(cell);
    }
    // As text, a time comes through even if the local clocks skip it.
    Argument value =
        Argument.of(
            MOMENTS.contains(metadata.getColumnType(index)) ? result.getString(index) : cell, zone);
    JdbcType own = JdbcType.of(value.type());
    Object given = Objects.requireNonNull(value.value());
    if (WHOLE.contains(type)
        && JavaValues.to(BigDecimal.class, own, given, zone) instanceof BigDecimal number
        && number.stripTrailingZeros().scale() > 0) {
      throw SqlStates.of(
          SqlStates.BAD_CONVERSION, label + " is " + cell + ", which is not a whole number");
    }
    return type.cast(JavaValues.to(type, own, given, zone));
  }
}
