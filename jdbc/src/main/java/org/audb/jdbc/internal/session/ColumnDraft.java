package org.audb.jdbc.internal.session;

import com.google.common.primitives.Primitives;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueOrder;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** A column that an application is filling. A decimal's scale is known only at the end. */
public final class ColumnDraft {
  private static final TimeZone UTC = TimeZone.getTimeZone(ZoneOffset.UTC);
  private static final Map<Class<?>, ValueType> TYPES =
      Map.of(
          Boolean.class, ValueType.BOOLEAN,
          Integer.class, ValueType.INTEGER,
          Long.class, ValueType.BIGINT,
          BigDecimal.class, ValueType.decimal(0),
          Double.class, ValueType.DOUBLE,
          String.class, ValueType.TEXT,
          LocalDate.class, ValueType.DATE,
          LocalTime.class, ValueType.TIME,
          LocalDateTime.class, ValueType.TIMESTAMP);

  private final String name;
  private final Class<?> javaClass;
  private final ValueType type;
  private final boolean bounded;
  private final List<AuValue> values = new ArrayList<>();

  public ColumnDraft(String name, Class<?> javaClass, boolean bounded) {
    ValueType known = TYPES.get(Primitives.wrap(javaClass));
    if (known == null || name.isBlank()) {
      throw new IllegalArgumentException(
          known == null
              ? "The column " + name + " cannot hold " + javaClass.getName()
              : "A column needs a name");
    }
    this.name = name;
    this.javaClass = Primitives.wrap(javaClass);
    this.type = known;
    this.bounded = bounded;
  }

  public String name() {
    return name;
  }

  public boolean bounded() {
    return bounded;
  }

  /** A cell of Java objects in the engine's classes, ready for {@link #add}. */
  public AuValue check(AuValue cell, int row) {
    AuValue value =
        new AuValue(
            convert(cell.lb(), row),
            convert(cell.guess(), row),
            convert(cell.ub(), row),
            cell.maybeNull());
    if (!bounded && !value.isPoint()) {
      throw misfit(row, "a range needs a rangeColumn");
    }
    if (isAbove(value.lb(), value.guess())
        || isAbove(value.guess(), value.ub())
        || isAbove(value.lb(), value.ub())) {
      throw misfit(row, "lower <= guess <= upper must hold in " + ValueText.bounded(type, value));
    }
    return value;
  }

  public void add(AuValue value) {
    values.add(value);
  }

  public Column build() {
    int scale = 0;
    for (AuValue value : values) {
      scale =
          Math.max(
              Math.max(scale, scale(value.guess())),
              Math.max(scale(value.lb()), scale(value.ub())));
    }
    if (scale > ValueType.MAX_DECIMAL_DIGITS) {
      throw new IllegalArgumentException(
          "The column " + name + " has too many decimal places: " + scale);
    }
    try {
      ColumnBuilder column = new ColumnBuilder(scale > 0 ? ValueType.decimal(scale) : type);
      values.forEach(column::add);
      return column.build();
    } catch (AuException e) {
      throw new IllegalArgumentException("The column " + name + ": " + e.getMessage(), e);
    }
  }

  /** An int literal is welcome in a column of any number that holds it. */
  private @Nullable Object convert(@Nullable Object given, int row) {
    if (given == null) {
      return null;
    }
    if (!javaClass.isInstance(given) && !(given instanceof Integer && type.isNumber())) {
      throw misfit(
          row,
          "expected " + javaClass.getSimpleName() + ", not " + given.getClass().getSimpleName());
    }
    try {
      return given instanceof BigDecimal ? given : Argument.of(given, UTC).convertTo(type).value();
    } catch (SQLException e) {
      throw misfit(row, String.valueOf(e.getMessage()));
    }
  }

  private static int scale(@Nullable Object value) {
    return value instanceof BigDecimal decimal ? decimal.scale() : 0;
  }

  private static boolean isAbove(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Double a && right instanceof Double b) {
      // Adding zero makes the two zeros one.
      return Double.compare(a + 0.0, b + 0.0) > 0;
    }
    return left != null && right != null && ValueOrder.compare(left, right) > 0;
  }

  private IllegalArgumentException misfit(int row, String problem) {
    return new IllegalArgumentException("Row " + row + ", column " + name + ": " + problem);
  }
}
