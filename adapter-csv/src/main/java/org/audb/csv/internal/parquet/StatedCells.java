package org.audb.csv.internal.parquet;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.audb.core.internal.fold.Folding;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.text.NumberStyle;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.options.DeclaredType;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.TableOptions;
import org.jspecify.annotations.Nullable;

/** Applies the options "nulls" and "types" to columns that have their types already. */
record StatedCells(String table, List<String> names, TableOptions options, Folding.Source source) {
  void applyTo(List<Column> columns) {
    List<String> nulls = Objects.requireNonNullElse(options.nulls(), List.of());
    for (int index = 0; !nulls.isEmpty() && index < columns.size(); index++) {
      columns.set(index, withNulls(columns.get(index), nulls));
    }
    List<String> keys = names.stream().map(Layout::key).toList();
    options
        .types()
        .forEach(
            (name, type) -> {
              int index = keys.indexOf(Layout.key(name));
              if (index >= 0) {
                columns.set(index, converted(columns.get(index), type, index));
              } else if (!options.forManyTables()) {
                throw FileFaults.badData(
                    table,
                    "the option \"types\" names the column %s, but the columns are %s."
                        .formatted(name, String.join(", ", names)));
              }
            });
  }

  private static Column withNulls(Column column, List<String> nulls) {
    ColumnBuilder cells = new ColumnBuilder(column.type());
    List<Double> numbers =
        nulls.stream()
            .map(NumberStyle.POINT::parse)
            .filter(number -> number != null && column.type().isNumber())
            .map(Number::doubleValue)
            .toList();
    for (long code : column.guess()) {
      Object value = column.coding().decode(code);
      boolean marker =
          value != null
              && ((value instanceof Number number && numbers.contains(number.doubleValue()))
                  || nulls.stream()
                      .anyMatch(ValueText.plain(column.type(), value)::equalsIgnoreCase));
      cells.addCertain(marker ? null : value);
    }
    return cells.build();
  }

  /** Anything can become text, and a number or its text another number. Nothing is rounded. */
  private Column converted(Column column, DeclaredType declared, int index) {
    ValueType from = column.type();
    if (from.kind() == declared.kind()
        && (declared.scale() == DeclaredType.ANY_SCALE || declared.scale() == from.scale())) {
      return column;
    }
    int scale = declared.scale();
    if (scale == DeclaredType.ANY_SCALE) {
      int most =
          IntStream.range(0, column.size())
              .map(row -> number(column, row) instanceof BigDecimal exact ? exact.scale() : 0)
              .reduce(0, Math::max);
      scale = Math.min(most, ValueType.MAX_DECIMAL_DIGITS);
    }
    ValueType type = new ValueType(declared.kind(), scale);
    ColumnBuilder cells = new ColumnBuilder(type);
    for (int row = 0; row < column.size(); row++) {
      Object value = column.value(row).guess();
      if (value == null || type.equals(ValueType.TEXT)) {
        cells.addCertain(value == null ? null : ValueText.plain(from, value));
        continue;
      }
      Number number = type.isNumber() ? number(column, row) : null;
      if (number == null || !holds(type, number)) {
        throw FileFaults.badData(
            source.place(row, index),
            "the %s %s cannot be read as %s. Convert it with CAST in the query."
                .formatted(from, ValueText.plain(from, value), declared));
      }
      cells.addCertain(number);
    }
    return cells.build();
  }

  private static @Nullable Number number(Column column, int row) {
    Object value = column.value(row).guess();
    Number number =
        value == null ? null : NumberStyle.POINT.parse(ValueText.plain(column.type(), value));
    return number instanceof Double real && Double.isFinite(real)
        ? BigDecimal.valueOf(real)
        : number;
  }

  private static boolean holds(ValueType type, Number number) {
    return type.equals(ValueType.DOUBLE)
        || (number instanceof BigDecimal exact
            && exact.stripTrailingZeros().scale() <= type.scale()
            && type.holds(exact.setScale(type.scale()).unscaledValue()));
  }
}
