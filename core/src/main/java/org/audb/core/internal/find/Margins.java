package org.audb.core.internal.find;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongBinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;

/** Turns an estimate and its margin into a lower and an upper bound column. */
final class Margins {
  /** What publishers write where they have no number: -999, or the Census Bureau's -555555555. */
  private static final Pattern NO_NUMBER = Pattern.compile("-(?:99|(\\d)\\1{2,})");

  private Margins() {}

  /**
   * The two columns, both NULL where either cell is.
   *
   * @param negative takes each row whose margin is below zero
   */
  static List<Column> bounds(Column estimate, Column margin, IntConsumer negative) {
    List<Column> both = List.of(estimate, margin);
    ValueType common = Columns.commonNumberType(estimate.type(), margin.type());
    both = Columns.unify(common, both);
    Coding coding = both.get(0).coding();
    ValueType wide = common.isInteger() ? ValueType.decimal(0) : common;
    Encoder encoder = new Encoder(wide);
    LongBinaryOperator below = (value, width) -> sum(coding, encoder, value, width, -1);
    LongBinaryOperator above = (value, width) -> sum(coding, encoder, value, width, 1);
    long[] least = both.get(0).lb();
    long[] greatest = both.get(0).ub();
    long[] widths = both.get(1).ub();
    long[] lb = new long[widths.length];
    long[] ub = new long[widths.length];
    for (int row = 0; row < widths.length; row++) {
      long width = widths[row];
      if (width != Codes.NULL && (coding.isDirect() ? width < 0 : coding.toDouble(width) < 0)) {
        negative.accept(row);
        width = isNoNumber(coding, width) ? Codes.NULL : width;
      }
      boolean empty = width == Codes.NULL || least[row] == Codes.NULL;
      lb[row] = empty ? Codes.NULL : below.applyAsLong(least[row], width);
      ub[row] = empty ? Codes.NULL : above.applyAsLong(greatest[row], width);
    }
    Coding result = encoder.finish(lb, ub);
    if (common.isInteger() && result.isDirect()) {
      result = Coding.of(holds(common, lb) && holds(common, ub) ? common : ValueType.BIGINT);
    }
    return List.of(Column.certain(result, lb), Column.certain(result, ub));
  }

  /** The estimate, with NULL in each of some rows in which it and its margin are mere codes. */
  static Column withoutCodes(Column estimate, Column margin, List<Integer> rows) {
    int[] sources = IntStream.range(0, estimate.size()).toArray();
    for (int row : rows) {
      boolean codes =
          isNoNumber(margin.coding(), margin.guess()[row])
              && isNoNumber(estimate.coding(), estimate.guess()[row]);
      sources[row] = codes ? -1 : row;
    }
    return estimate.gather(sources);
  }

  private static boolean isNoNumber(Coding coding, long code) {
    double number = Codes.isValue(code) ? coding.toDouble(code) : 0;
    return number == Math.rint(number) && NO_NUMBER.matcher(Long.toString((long) number)).matches();
  }

  /** The draft code of the value moved by the size of the width, down or up. */
  private static long sum(Coding coding, Encoder encoder, long value, long width, int sign) {
    long open = sign < 0 ? Codes.NO_LOWER : Codes.NO_UPPER;
    if (!Codes.isValue(value) || !Codes.isValue(width)) {
      return open;
    }
    if (coding.type().kind() == ValueType.Kind.DOUBLE) {
      double end = Codes.toDouble(value) + sign * Math.abs(Codes.toDouble(width));
      return Double.isNaN(end) ? open : Codes.ofDouble(end);
    }
    if (coding.isDirect() && Codes.fitsDirect(value + sign * Math.abs(width))) {
      return value + sign * Math.abs(width);
    }
    BigDecimal step = coding.toDecimal(width).abs();
    return encoder.encode(coding.toDecimal(value).add(sign < 0 ? step.negate() : step));
  }

  private static boolean holds(ValueType type, long[] codes) {
    for (long code : codes) {
      if (Codes.isValue(code) && !type.holds(code)) {
        return false;
      }
    }
    return true;
  }
}
