package org.audb.core.internal.relation;

import java.util.Arrays;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Builds a column from Java values, row by row. Hot loops fill code arrays instead. */
public final class ColumnBuilder {
  private final boolean isBoolean;
  private final Encoder encoder;
  private long[] lb = new long[16];
  private long[] guess = new long[16];
  private long[] ub = new long[16];
  private boolean[] maybeNull = new boolean[16];
  private int size;

  public ColumnBuilder(ValueType type) {
    this.isBoolean = type.equals(ValueType.BOOLEAN);
    this.encoder = new Encoder(type);
  }

  /** Appends a point, or NULL. */
  public void addCertain(@Nullable Object value) {
    long code = encoder.encode(value);
    append(code, code, code, false);
  }

  public void add(AuValue value) {
    if (value.isPoint()) {
      addCertain(value.guess());
      return;
    }
    long noLower = isBoolean ? Codes.FALSE : Codes.NO_LOWER;
    long noUpper = isBoolean ? Codes.TRUE : Codes.NO_UPPER;
    append(
        value.lb() == null ? noLower : encoder.encode(value.lb()),
        encoder.encode(value.guess()),
        value.ub() == null ? noUpper : encoder.encode(value.ub()),
        value.maybeNull());
  }

  /** Fails if a guess lies outside its bounds. The builder cannot be used again. */
  public Column build() {
    lb = Arrays.copyOf(lb, size);
    guess = Arrays.copyOf(guess, size);
    ub = Arrays.copyOf(ub, size);
    Coding coding = encoder.finish(lb, guess, ub);
    Column column = Column.of(coding, lb, guess, ub, Arrays.copyOf(maybeNull, size));
    for (int row = 0; row < size; row++) {
      long middle = guess[row] == Codes.NULL ? lb[row] : guess[row];
      if (lb[row] > middle || middle > ub[row]) {
        throw new AuException(
            Category.BAD_DATA,
            "Bounds are out of order in "
                + ValueText.bounded(coding.type(), column.value(row))
                + ": lower bound <= guess <= upper bound must hold");
      }
    }
    return column;
  }

  private void append(long lower, long middle, long upper, boolean flag) {
    if (size == guess.length) {
      int capacity = size + size / 2;
      lb = Arrays.copyOf(lb, capacity);
      guess = Arrays.copyOf(guess, capacity);
      ub = Arrays.copyOf(ub, capacity);
      maybeNull = Arrays.copyOf(maybeNull, capacity);
    }
    lb[size] = lower;
    guess[size] = middle;
    ub[size] = upper;
    maybeNull[size++] = flag;
  }
}
