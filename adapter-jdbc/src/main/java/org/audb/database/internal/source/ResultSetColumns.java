package org.audb.database.internal.source;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;

/** Reads a JDBC result into certain columns, row by row as it arrives. */
final class ResultSetColumns {
  private static final int FIRST_CAPACITY = 1024;

  private ResultSetColumns() {}

  static List<Column> read(
      ResultSet rows, List<ValueType> types, List<CellGetter> getters, Budget budget)
      throws SQLException {
    int width = types.size();
    Encoder[] encoders = types.stream().map(Encoder::new).toArray(Encoder[]::new);
    long[][] codes = new long[width][FIRST_CAPACITY];
    int size = 0;
    for (; rows.next(); size++) {
      budget.poll(size);
      if (size == codes[0].length) {
        int capacity = budget.admit("Reading from the database", size + size / 2L, width);
        Arrays.setAll(codes, column -> Arrays.copyOf(codes[column], capacity));
      }
      for (int column = 0; column < width; column++) {
        Object value = getters.get(column).get(rows, column + 1);
        codes[column][size] =
            value instanceof Long code && !Codes.isValue(code) && !types.get(column).isNumber()
                ? code
                : encoders[column].encode(value);
      }
    }
    List<Column> columns = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      codes[column] = Arrays.copyOf(codes[column], size);
      columns.add(Column.certain(encoders[column].finish(codes[column]), codes[column]));
    }
    return columns;
  }
}
