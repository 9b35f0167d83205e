package org.audb.core.internal.relation;

import com.google.common.primitives.Ints;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.wide.Int128;

/** Operations across columns, which may differ in coding. */
public final class Columns {
  private static final int MAX_SHIFT = 18;

  private Columns() {}

  /**
   * The same values under one coding of the given type, so that their codes compare. The type must
   * hold each value exactly, or be DOUBLE.
   */
  public static List<Column> unify(ValueType type, List<Column> columns) {
    if (columns.stream()
        .allMatch(c -> c.type().equals(type) && c.coding().agreesWith(columns.get(0).coding()))) {
      return columns;
    }
    Encoder encoder = new Encoder(type);
    List<long[]> drafts = new ArrayList<>();
    List<Column> recoded = new ArrayList<>();
    Map<Coding, long[]> knownByCoding = new HashMap<>();
    for (Column column : columns) {
      long[] known = knownByCoding.computeIfAbsent(column.coding(), Columns::noDrafts);
      long[] guess = recode(column.coding(), column.guess(), known, encoder, drafts);
      long[] lb =
          column.lb() == column.guess()
              ? guess
              : recode(column.coding(), column.lb(), known, encoder, drafts);
      long[] ub =
          column.ub() == column.guess()
              ? guess
              : recode(column.coding(), column.ub(), known, encoder, drafts);
      recoded.add(new Column(column.coding(), lb, guess, ub, column.maybeNull()));
    }
    Coding coding = encoder.finish(drafts.toArray(long[][]::new));
    return recoded.stream()
        .map(c -> new Column(coding, c.lb(), c.guess(), c.ub(), c.maybeNull()))
        .toList();
  }

  /** The type that holds the numbers of both. */
  public static ValueType commonNumberType(ValueType one, ValueType other) {
    // Kinds of number are declared from narrow to wide.
    ValueType.Kind kind = one.kind().compareTo(other.kind()) > 0 ? one.kind() : other.kind();
    return new ValueType(
        kind, kind == ValueType.Kind.DECIMAL ? Math.max(one.scale(), other.scale()) : 0);
  }

  /** {@link #unify} for columns whose values will end up in one column. */
  public static List<Column> forMerging(ValueType type, List<Column> columns) {
    return Infinities.spelledOut(unify(type, columns));
  }

  /** The rows of one or more columns, one column after the other. */
  public static Column concat(ValueType type, List<Column> columns) {
    List<Column> parts = forMerging(type, columns);
    Coding coding = parts.get(0).coding();
    long[] guess = join(parts, Column::guess);
    if (parts.stream().allMatch(Column::isCertain)) {
      return Column.certain(coding, guess);
    }
    if (parts.stream().anyMatch(part -> !part.isCertain() && part.listedRanges() != null)) {
      return withRanges(guess, parts);
    }
    boolean[] maybeNull = new boolean[guess.length];
    int start = 0;
    for (Column part : parts) {
      boolean[] flags = part.maybeNull();
      if (flags != null) {
        System.arraycopy(flags, 0, maybeNull, start, flags.length);
      }
      start += part.size();
    }
    return Column.of(coding, join(parts, Column::lb), guess, join(parts, Column::ub), maybeNull);
  }

  private static Column withRanges(long[] guess, List<Column> parts) {
    List<int[]> rows = new ArrayList<>();
    List<Column> values = new ArrayList<>();
    int start = 0;
    for (Column part : parts) {
      FewRanges few = part.listedRanges();
      int[] own = few == null ? RangeRows.of(List.of(part)) : few.rows();
      int offset = start;
      rows.add(Arrays.stream(own).map(row -> offset + row).toArray());
      values.add(few == null ? Gather.everyArray(List.of(part), own).get(0) : few.values());
      start += part.size();
    }
    return Column.withRanges(
        guess, Ints.concat(rows.toArray(int[][]::new)), concat(parts.get(0).type(), values));
  }

  static <T> long[] join(List<T> parts, Function<T, long[]> array) {
    List<long[]> arrays = parts.stream().map(array).toList();
    long[] result = new long[arrays.stream().mapToInt(codes -> codes.length).sum()];
    int start = 0;
    for (long[] codes : arrays) {
      System.arraycopy(codes, 0, result, start, codes.length);
      start += codes.length;
    }
    return result;
  }

  /** A dictionary entry is looked up once, however many rows use it. */
  private static long[] noDrafts(Coding coding) {
    long[] known = new long[coding.dictionary().size()];
    Arrays.fill(known, Codes.NULL);
    return known;
  }

  private static long[] recode(
      Coding from, long[] codes, long[] known, Encoder encoder, List<long[]> drafts) {
    ValueType to = encoder.type();
    int shift = to.scale() - from.type().scale();
    // Most exact numbers only gain zeros, which needs no boxing.
    boolean widens =
        from.type().isExactNumber()
            && to.isExactNumber()
            && to.kind().compareTo(from.type().kind()) >= 0
            && shift >= 0
            && shift <= MAX_SHIFT;
    long factor = widens ? BigInteger.TEN.pow(shift).longValueExact() : 1;
    long limit = widens && from.isDirect() ? Codes.MAX_DIRECT / factor : -1;
    boolean toDouble = from.type().isNumber() && to.equals(ValueType.DOUBLE);
    Int128 number = new Int128();
    long[] result = new long[codes.length];
    for (int row = 0; row < codes.length; row++) {
      long code = codes[row];
      if (!Codes.isValue(code)) {
        result[row] = code;
      } else if (Math.abs(code) <= limit) {
        result[row] = code * factor;
      } else if (toDouble) {
        result[row] = Codes.ofDouble(from.toDouble(code));
      } else if (!from.isDirect() && known[(int) code] != Codes.NULL) {
        result[row] = known[(int) code];
      } else {
        boolean fits =
            widens && Math.abs(from.unscaled(code, number).estimate()) * factor < Int128.SAFE;
        result[row] =
            fits
                ? encoder.encodeUnscaled(number.multiply(factor))
                : encoder.encode(from.decode(code));
        if (!from.isDirect()) {
          known[(int) code] = result[row];
        }
      }
    }
    drafts.add(result);
    return result;
  }
}
