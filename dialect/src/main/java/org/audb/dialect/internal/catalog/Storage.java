package org.audb.dialect.internal.catalog;

import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.value.ValueType;

/** The stored columns of a table, and how they fold into its logical ones. */
public record Storage(List<Column> columns, Layout layout) {
  /**
   * One stored column.
   *
   * @param type the type that it is read as
   */
  public record Column(String name, ValueType type) {}

  public static Storage of(List<String> names, List<ValueType> types, Layout layout) {
    List<Column> columns = new ArrayList<>();
    names.forEach(name -> columns.add(new Column(name, types.get(columns.size()))));
    return new Storage(columns, layout);
  }
}
