package org.audb.database.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.fold.Folding;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.table.StoredCells.CellRole;
import org.audb.database.internal.table.StoredColumn.Holding;
import org.audb.database.internal.table.StoredColumn.Likeness;
import org.audb.database.internal.table.StoredColumn.RangePart;
import org.audb.dialect.internal.catalog.Storage;

/**
 * The stored columns of a table, and how they fold into its logical ones.
 *
 * @param path the table's name in its database
 * @param key the stored columns of its primary key; none if it has none
 */
public record TableShape(
    List<String> path, List<StoredColumn> columns, Layout layout, ImmutableBitSet key) {
  /** A table of a database. Its columns fold by their names, and the two ends of a range. */
  public static TableShape of(List<String> path, List<StoredColumn> columns, Set<String> keyNames) {
    String table = "Table " + path.get(path.size() - 1);
    if (columns.isEmpty()) {
      throw new AuException(Category.BAD_DATA, table + " has no columns");
    }
    List<String> names = columns.stream().map(StoredColumn::name).toList();
    List<Layout.Group> ranges = new ArrayList<>();
    ImmutableBitSet.Builder key = ImmutableBitSet.builder();
    for (int index = 0; index < columns.size(); index++) {
      if (columns.get(index).part() == RangePart.LOWER) {
        ranges.add(
            new Layout.Group(names.get(index), Layout.ABSENT, index, index + 1, Layout.ABSENT));
      }
      if (keyNames.contains(names.get(index))) {
        key.set(index);
      }
    }
    try {
      Layout layout = Layout.of(names, ranges, true);
      Layout some = layout.groups().isEmpty() ? Layout.of(names, ranges, false) : layout;
      return new TableShape(path, columns, some, key.build());
    } catch (AuException e) {
      throw new AuException(e.category(), table + ": " + e.getMessage(), e);
    }
  }

  /** A database's copy of a file. Its columns may be of any type, and hold NULLs anywhere. */
  public static TableShape copyOf(String name, Storage storage) {
    List<StoredColumn> columns = new ArrayList<>();
    for (Storage.Column column : storage.columns()) {
      StoredColumn plain = StoredColumn.of(column.name(), column.type(), true, "");
      columns.add(plain.as(column.type(), Holding.CONVERTED));
    }
    return new TableShape(List.of(name), columns, storage.layout(), ImmutableBitSet.of());
  }

  /** A copy of this table in another kind of database, which has its own types. */
  public TableShape elsewhere() {
    List<StoredColumn> copies = new ArrayList<>();
    for (StoredColumn column : columns) {
      boolean portable = column.holding() == Holding.INSTANT || column.holding() == Holding.SINGLE;
      StoredColumn copy = portable ? column : column.as(column.type(), Holding.CONVERTED);
      copies.add(
          column.part() == RangePart.WHOLE
              ? copy
              : copy.refused("only PostgreSQL has range types"));
    }
    return new TableShape(path, copies, layout, key);
  }

  public String name() {
    return path.get(path.size() - 1);
  }

  /** A column, as a message names it. */
  public String place(String column) {
    return "Table " + name() + ", column " + column;
  }

  /** A column is nullable if its declaration allows a NULL, whatever the rows hold. */
  public Heading heading() {
    List<Column> empty = columns.stream().map(x -> Column.constant(x.type(), null, 0)).toList();
    Heading folded =
        Folding.fold(layout, empty, (row, column) -> place(columns.get(column).name())).heading();
    List<Heading.Field> fields = new ArrayList<>();
    for (Layout.Group group : layout.groups()) {
      Heading.Field field = folded.fields().get(fields.size());
      boolean nullable =
          field.nullable()
              || group.valueColumns().stream().allMatch(index -> columns.get(index).nullable());
      fields.add(new Heading.Field(field.name(), field.type(), nullable, field.bounded()));
    }
    return new Heading(fields, folded.uncertain(), false);
  }

  /**
   * The stored columns to read for some logical ones, from left to right, each with its role. Rows
   * are taken in the order of just these.
   *
   * <p>A table has no order of its own, so ties go by all its stored columns. An unused column can
   * decide one only if a used one lies to its right, and the primary key does not end to its left.
   *
   * @param ordered whether the order of the rows can show in the answer
   */
  public SortedMap<Integer, CellRole> roles(ImmutableBitSet logical, boolean ordered) {
    SortedMap<Integer, CellRole> roles = new TreeMap<>();
    layout.counts().forEach(index -> roles.put(index, CellRole.VALUE));
    for (int index : logical) {
      Layout.Group group = layout.groups().get(index);
      roles.put(group.guess(), CellRole.VALUE);
      roles.put(group.lb(), CellRole.LOWER_BOUND);
      roles.put(group.ub(), CellRole.UPPER_BOUND);
      roles.put(group.maybeNull(), CellRole.VALUE);
    }
    roles.remove(Layout.ABSENT);
    for (int index : roles.keySet()) {
      StoredColumn column = columns.get(index);
      if (column.refusal() != null) {
        throw new AuException(Category.BAD_DATA, place(column.name()) + ": " + column.refusal());
      }
      if (roles.get(index) != CellRole.VALUE
          && column.likeness() != Likeness.FULL
          && column.likeness() != Likeness.UUID) {
        throw new AuException(
            Category.UNSUPPORTED,
            place(column.name())
                + ": bounds of the type "
                + column.declared()
                + " would be sorted as text. Cast them in a view in the database");
      }
    }
    int end = ordered && !roles.isEmpty() ? Math.min(roles.lastKey(), decidingColumns()) : 0;
    for (int index = 0; index < end; index++) {
      if (columns.get(index).refusal() == null) {
        roles.putIfAbsent(index, CellRole.TIE_BREAKER);
      }
    }
    return roles;
  }

  /** How many columns from the left tell all rows apart, as they are read. */
  public int decidingColumns() {
    for (int index : key) {
      StoredColumn column = columns.get(index);
      boolean cut =
          column.type().equals(ValueType.TIME) || column.type().equals(ValueType.TIMESTAMP);
      if (cut || column.refusal() != null || column.part() != RangePart.WHOLE) {
        return columns.size();
      }
    }
    return key.isEmpty() ? columns.size() : key.length();
  }

  /** Refuses to treat a column as the text that it is read as. The verb says what it would do. */
  public AuException unlikeText(StoredColumn column, String verb) {
    return new AuException(
        Category.UNSUPPORTED,
        String.format(
            "%s: its type, %s, is read as text, which %s otherwise than in the database. Write"
                + " CAST(%s AS VARCHAR) if the text is meant, or cast it in a view in the database",
            place(column.name()), column.declared(), verb, column.name()));
  }
}
