package org.audb.core.internal.result;

import com.google.common.base.Suppliers;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** One column of a presented answer. It holds points only. */
public final class ResultColumn {
  private final ResultField field;
  private final int size;
  private final IntFunction<@Nullable Object> cells;
  private final Supplier<Column> values;

  private ResultColumn(
      ResultField field, int size, IntFunction<@Nullable Object> cells, Supplier<Column> values) {
    this.field = field;
    this.size = size;
    this.cells = cells;
    this.values = values;
  }

  /** A column of the given certain values. */
  public static ResultColumn of(ResultField field, Column values) {
    return new ResultColumn(
        field, values.size(), row -> values.coding().decode(values.guess()[row]), () -> values);
  }

  /** A column of text that is written only when a cell is read. */
  static ResultColumn ofText(ResultField field, int size, IntFunction<@Nullable Object> cells) {
    return new ResultColumn(field, size, cells, Suppliers.memoize(() -> encode(size, cells)));
  }

  public ResultField field() {
    return field;
  }

  public String name() {
    return field.name();
  }

  public ValueType type() {
    return field.type();
  }

  public boolean nullable() {
    return field.nullable();
  }

  public int size() {
    return size;
  }

  /** One cell, in the class that its type names. This is the cheap way to read text. */
  public @Nullable Object get(int row) {
    return cells.apply(row);
  }

  /** All cells, as a certain column. Free, except for the written cells of the text form. */
  public Column values() {
    return values.get();
  }

  private static Column encode(int size, IntFunction<@Nullable Object> cells) {
    Encoder encoder = new Encoder(ValueType.TEXT);
    long[] codes = new long[size];
    for (int row = 0; row < size; row++) {
      codes[row] = encoder.encode(cells.apply(row));
    }
    return Column.certain(encoder.finish(codes), codes);
  }
}
