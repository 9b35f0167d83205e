package org.audb.dialect.internal.catalog;

import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.value.ValueType;

/**
 * The stored columns of a table, and how they fold into its logical ones.
 *
 * @param path the table's name in its database, or empty if it is kept elsewhere
 */
public record Storage(List<String> path, List<Column> columns, Layout layout) {
  /**
   * One stored column.
   *
   * @param type the type that it is read as
   * @param zoned whether it holds instants, which are read in UTC
   */
  public record Column(String name, ValueType type, boolean nullable, boolean zoned) {}

  /** The storage of columns that are in no database. A copy of them may hold NULLs anywhere. */
  public static Storage of(List<String> names, List<ValueType> types, Layout layout) {
    List<Column> columns = new ArrayList<>();
    names.forEach(name -> columns.add(new Column(name, types.get(columns.size()), true, false)));
    return new Storage(List.of(), columns, layout);
  }
}
