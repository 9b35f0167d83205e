package org.audb.core.internal.relation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;

/** Operations across columns, which may differ in coding. */
public final class Columns {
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
    for (Column column : columns) {
      long[] guess = recode(column.coding(), column.guess(), encoder, drafts);
      long[] lb =
          column.lb() == column.guess()
              ? guess
              : recode(column.coding(), column.lb(), encoder, drafts);
      long[] ub =
          column.ub() == column.guess()
              ? guess
              : recode(column.coding(), column.ub(), encoder, drafts);
      recoded.add(new Column(column.coding(), lb, guess, ub, column.maybeNull()));
    }
    Coding coding = encoder.finish(drafts.toArray(long[][]::new));
    return recoded.stream()
        .map(c -> new Column(coding, c.lb(), c.guess(), c.ub(), c.maybeNull()))
        .toList();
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

  private static long[] recode(Coding from, long[] codes, Encoder encoder, List<long[]> drafts) {
    // A dictionary entry is looked up once, however many rows use it.
    long[] known = new long[from.dictionary().size()];
    Arrays.fill(known, Codes.NULL);
    long[] result = new long[codes.length];
    for (int row = 0; row < codes.length; row++) {
      long code = codes[row];
      if (!Codes.isValue(code)) {
        result[row] = code;
      } else if (from.isDirect()) {
        result[row] = encoder.encode(from.decode(code));
      } else {
        if (known[(int) code] == Codes.NULL) {
          known[(int) code] = encoder.encode(from.decode(code));
        }
        result[row] = known[(int) code];
      }
    }
    drafts.add(result);
    return result;
  }
}
