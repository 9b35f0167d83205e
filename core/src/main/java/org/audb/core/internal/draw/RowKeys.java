package org.audb.core.internal.draw;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;

/** The keys by which {@link Noise} tells rows apart. */
public final class RowKeys {
  private static final Coding KEYS = Coding.of(ValueType.BIGINT);

  private RowKeys() {}

  /** One key for each distinct combination of the columns' guesses, but for a chance of 2^-62. */
  public static Column of(List<Column> columns) {
    long[] keys = new long[columns.get(0).size()];
    for (Column column : columns) {
      for (int row = 0; row < keys.length; row++) {
        long code = stableCode(column.coding(), column.guess()[row]);
        keys[row] = new Noise(keys[row]).branch(code).seed() >>> 2;
      }
    }
    return Column.certain(KEYS, keys);
  }

  /** Each row's number, from 0. */
  public static Column numbers(int size) {
    long[] numbers = new long[size];
    for (int row = 0; row < size; row++) {
      numbers[row] = row;
    }
    return Column.certain(KEYS, numbers);
  }

  /** A number for a name, which is the same in every run. */
  public static long ofName(String name) {
    return Hashing.farmHashFingerprint64().hashString(name, StandardCharsets.UTF_8).asLong() >>> 2;
  }

  /** A place in a dictionary depends on the column's other values. */
  private static long stableCode(Coding coding, long code) {
    Object value = coding.isDirect() ? null : coding.decode(code);
    return value == null ? code : ofName(ValueText.plain(coding.type(), value));
  }
}
