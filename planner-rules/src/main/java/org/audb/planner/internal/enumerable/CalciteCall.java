package org.audb.planner.internal.enumerable;

import com.google.common.base.Preconditions;
import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.DataContext;
import org.apache.calcite.DataContext.Variable;
import org.apache.calcite.rel.type.RelDataType;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** What a statement on a Calcite connection tells one execution: its limits and parameters. */
public final class CalciteCall {
  private static final long DAY_MILLISECONDS = 86_400_000;

  private CalciteCall() {}

  /** Follows the statement's {@code cancel} and {@code setQueryTimeout}. */
  public static Budget budget(DataContext context) {
    Object timeout = context.get(Variable.TIMEOUT.camelName);
    return new Budget(
        timeout instanceof Long millis ? Duration.ofMillis(millis) : Duration.ZERO,
        Runtime.getRuntime().maxMemory(),
        context.get(Variable.CANCEL_FLAG.camelName) instanceof AtomicBoolean flag
            ? flag
            : new AtomicBoolean());
  }

  /** The value of a {@code ?} in the type of its place. One that would be rounded is an error. */
  public static @Nullable Object parameter(DataContext context, int index, RelDataType type) {
    Object given = context.get("?" + index);
    try {
      return given == null ? null : convert(given, type);
    } catch (ArithmeticException | IllegalArgumentException | ClassCastException misfit) {
      throw new AuException(
          Category.BAD_DATA,
          "Parameter %d: its place has the type %s, which cannot hold the value given; write CAST(? AS a type that can)"
              .formatted(index + 1, type),
          misfit);
    }
  }

  /** Avatica hands over a date as days in an Integer, and a timestamp as milliseconds in a Long. */
  private static Object convert(Object given, RelDataType type) {
    ValueType target = SqlTypes.toValueType(type);
    return switch (target.kind()) {
      case OTHER -> given;
      case BOOLEAN -> (Boolean) given;
      case TEXT -> text(given.toString(), type.getPrecision());
      case DOUBLE -> Double.valueOf(given.toString());
      case DECIMAL ->
          new BigDecimal(given.toString()).setScale(target.scale(), RoundingMode.UNNECESSARY);
      case DATE ->
          given instanceof Long millis
              ? LongMath.divide(millis, DAY_MILLISECONDS, RoundingMode.UNNECESSARY)
              : ((Integer) given).longValue();
      case TIMESTAMP -> given instanceof Integer days ? days * DAY_MILLISECONDS : (Long) given;
      default -> new BigDecimal(given.toString()).longValueExact();
    };
  }

  private static String text(String given, int greatestLength) {
    Preconditions.checkArgument(greatestLength < 0 || given.length() <= greatestLength);
    return given;
  }
}
