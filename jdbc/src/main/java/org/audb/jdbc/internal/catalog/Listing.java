package org.audb.jdbc.internal.catalog;

import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.result.ResultField;
import org.audb.core.internal.value.ValueType;
import org.audb.jdbc.internal.session.JdbcColumn;
import org.audb.jdbc.internal.session.JdbcType;
import org.audb.jdbc.internal.session.ResultRows;
import org.jspecify.annotations.Nullable;

/** Builds one of the tables of metadata that JDBC prescribes. */
final class Listing {
  private final List<JdbcColumn> columns = new ArrayList<>();
  private final List<ColumnBuilder> builders = new ArrayList<>();

  /** Takes names between spaces. A column is text unless its name has a suffix like :INTEGER. */
  Listing(String header) {
    for (String column : header.split(" ", -1)) {
      String[] parts = column.split(":", -1);
      ValueType type =
          parts.length == 1 ? ValueType.TEXT : ValueType.of(ValueType.Kind.valueOf(parts[1]));
      columns.add(new JdbcColumn(parts[0], JdbcType.of(type), true));
      builders.add(new ColumnBuilder(type));
    }
  }

  /** Cells left off at the end are NULL. */
  Listing add(@Nullable Object... cells) {
    for (int index = 0; index < builders.size(); index++) {
      builders.get(index).addCertain(index < cells.length ? cells[index] : null);
    }
    return this;
  }

  ResultRows build() {
    List<ResultColumn> values = new ArrayList<>();
    for (JdbcColumn column : columns) {
      ResultField field =
          new ResultField(
              column.name(), column.type().values(), true, ResultField.Part.GUESS, values.size());
      values.add(ResultColumn.of(field, builders.get(values.size()).build()));
    }
    return new ResultRows(columns, values, values.get(0).size(), null, List.of());
  }
}
