package org.audb.jdbc.internal.session;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.type.RelDataType;
import org.audb.client.internal.value.SqlStates;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.PreparedQuery;
import org.jspecify.annotations.Nullable;

/**
 * A plan with values for its parameters. A parameter's type is inferred from its neighbours, so the
 * query is planned again with a cast where a value needs a wider one.
 */
record BoundQuery(PreparedQuery query, List<@Nullable Object> values) {
  /** A null among the arguments stands for a parameter that was given no value. */
  static BoundQuery of(Engine engine, String sql, List<@Nullable Argument> arguments, Budget budget)
      throws SQLException {
    PreparedQuery query = engine.prepare(sql, budget);
    List<RelDataType> types = query.isExplain() ? List.of() : query.parameterTypes();
    List<Argument> converted = new ArrayList<>();
    Map<Integer, String> casts = new HashMap<>();
    for (int index = 0; index < types.size(); index++) {
      Argument given = index < arguments.size() ? arguments.get(index) : null;
      if (given == null) {
        throw SqlStates.of(
            SqlStates.MISSING_PARAMETER,
            "Parameter " + (index + 1) + " has no value: set each ? of a prepared statement");
      }
      Argument value = convert(given, SqlTypes.toValueType(types.get(index)), index);
      if (!fits(value, types.get(index))) {
        String cast = value.type() + (value.type().equals(ValueType.TIMESTAMP) ? "(3)" : "");
        casts.put(index, cast);
      }
      converted.add(value);
    }
    // Casts are tried one by one only if they fail together, since there can be thousands.
    if (!casts.isEmpty() && !isValid(engine, Markers.cast(sql, casts), budget)) {
      for (Map.Entry<Integer, String> cast : Map.copyOf(casts).entrySet()) {
        int index = cast.getKey();
        if (!isValid(engine, Markers.cast(sql, Map.ofEntries(cast)), budget)) {
          casts.remove(index);
          converted.set(index, asCount(converted.get(index), index));
        }
      }
    }
    List<@Nullable Object> values = new ArrayList<>();
    converted.forEach(argument -> values.add(argument.value()));
    return new BoundQuery(
        casts.isEmpty() ? query : engine.prepare(Markers.cast(sql, casts), budget), values);
  }

  /** A number given with a fraction keeps one, so that {@code 1 / ?} with 4.0 is not 0. */
  private static Argument convert(Argument given, ValueType target, int index) throws SQLException {
    boolean fractional = given.type().equals(ValueType.DOUBLE) || given.type().scale() > 0;
    try {
      return given.convertTo(fractional && target.isInteger() ? ValueType.decimal(1) : target);
    } catch (SQLException e) {
      throw SqlStates.of(e.getSQLState(), "Parameter " + (index + 1) + ": " + e.getMessage());
    }
  }

  private static boolean fits(Argument value, RelDataType type) {
    int length = 0;
    if (value.value() instanceof String text) {
      length = text.length();
    } else if (value.value() instanceof BigDecimal number) {
      length = number.precision();
    }
    return value.type().equals(SqlTypes.toValueType(type))
        && (type.getPrecision() < 0 || length <= type.getPrecision());
  }

  /** Where no cast may stand, as after LIMIT, the parameter counts something. */
  private static Argument asCount(Argument value, int index) throws SQLException {
    Argument count = value.type().isNumber() ? value.convertTo(ValueType.BIGINT) : value;
    if (!count.type().equals(ValueType.BIGINT)) {
      throw SqlStates.of(
          SqlStates.BAD_CONVERSION,
          "Parameter "
              + (index + 1)
              + ": its place in the query cannot take this "
              + JdbcType.of(value.type()).name());
    }
    return count;
  }

  private static boolean isValid(Engine engine, String sql, Budget budget) {
    try {
      engine.prepare(sql, budget);
      return true;
    } catch (AuException e) {
      if (e.category() != Category.INVALID_QUERY) {
        throw e;
      }
      return false;
    }
  }
}
