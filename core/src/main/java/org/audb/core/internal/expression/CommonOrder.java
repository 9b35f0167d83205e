package org.audb.core.internal.expression;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueOrder;
import org.audb.core.internal.value.ValueType;

/**
 * Two columns recoded so that a code of one compares with a code of the other as their values do.
 * The codes are good for nothing else.
 */
record CommonOrder(Column left, Column right) {

  static CommonOrder of(Column left, Column right) {
    Coding a = left.coding();
    Coding b = right.coding();
    if (a.agreesWith(b)) {
      return new CommonOrder(left, right);
    }
    if (a.type().equals(ValueType.DOUBLE) || b.type().equals(ValueType.DOUBLE)) {
      return new CommonOrder(asDoubles(left), asDoubles(right));
    }
    if (a.isDirect() && b.isDirect()) {
      int digits = a.type().scale() - b.type().scale();
      return new CommonOrder(shift(left, -digits), shift(right, digits));
    }
    if (a.type().isExactNumber() && b.type().isExactNumber()) {
      return ofLargeNumbers(left, right);
    }
    return a.dictionary().size() >= b.dictionary().size()
        ? new CommonOrder(spread(left), lookUp(right, a))
        : new CommonOrder(lookUp(left, b), spread(right));
  }

  /** The same for one side as a kernel, where the codings agree or are both direct. */
  static Kernel towards(Kernel side, Coding other) {
    Coding own = side.coding();
    int digits = other.type().scale() - own.type().scale();
    if (own.type().equals(ValueType.DOUBLE)) {
      return side;
    }
    if (other.type().equals(ValueType.DOUBLE)) {
      return side.map(other, code -> Codes.ofDouble(own.toDouble(code)));
    }
    return digits <= 0 ? side : side.map(other, shift(digits));
  }

  /** Doubles the codes of a dictionary, which leaves the odd ones for the values between. */
  static Column spread(Column column) {
    return recode(column, code -> 2 * code);
  }

  /** The {@link #spread} code of a value, or the odd code of the gap that it falls in. */
  static long place(List<Object> dictionary, Object value) {
    int index = Collections.binarySearch(dictionary, value, ValueOrder::compare);
    return index >= 0 ? 2L * index : 2L * (-index - 1) - 1;
  }

  private static Column lookUp(Column column, Coding other) {
    List<Object> own = column.coding().dictionary();
    long[] known = new long[own.size()];
    Arrays.fill(known, Codes.NULL);
    return recode(
        column,
        code -> {
          int index = (int) code;
          if (known[index] == Codes.NULL) {
            known[index] = place(other.dictionary(), own.get(index));
          }
          return known[index];
        });
  }

  private static Column asDoubles(Column column) {
    Coding coding = column.coding();
    if (column.type().equals(ValueType.DOUBLE)) {
      return column;
    }
    return recode(column, code -> Codes.ofDouble(coding.toDouble(code)));
  }

  private static Column shift(Column column, int digits) {
    return digits <= 0 ? column : recode(column, shift(digits));
  }

  /** A code that grows past the direct ones stops just there, beyond all of the other side. */
  private static LongUnaryOperator shift(int digits) {
    long beyond = Codes.MAX_DIRECT + 1;
    long factor = Numbers.factor(digits) == Codes.NULL ? beyond : Numbers.factor(digits);
    long limit = Codes.MAX_DIRECT / factor;
    return code -> Math.abs(code) <= limit ? code * factor : Long.signum(code) * beyond;
  }

  private static CommonOrder ofLargeNumbers(Column left, Column right) {
    // No decimal type need hold both sides, but a dictionary of objects does.
    Encoder encoder = new Encoder(ValueType.OTHER);
    Column a = recode(left, code -> encoder.encode(left.coding().toDecimal(code)));
    Column b = recode(right, code -> encoder.encode(right.coding().toDecimal(code)));
    encoder.finish(
        List.of(a.lb(), a.guess(), a.ub(), b.lb(), b.guess(), b.ub()).stream()
            .distinct()
            .toArray(long[][]::new));
    return new CommonOrder(a, b);
  }

  private static Column recode(Column column, LongUnaryOperator mapping) {
    long[] guess = recode(column.guess(), mapping);
    return new Column(
        column.coding(),
        column.lb() == column.guess() ? guess : recode(column.lb(), mapping),
        guess,
        column.ub() == column.guess() ? guess : recode(column.ub(), mapping),
        column.maybeNull());
  }

  private static long[] recode(long[] codes, LongUnaryOperator mapping) {
    long[] result = new long[codes.length];
    for (int row = 0; row < codes.length; row++) {
      result[row] = Codes.isValue(codes[row]) ? mapping.applyAsLong(codes[row]) : codes[row];
    }
    return result;
  }
}
