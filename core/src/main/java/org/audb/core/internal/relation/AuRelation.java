package org.audb.core.internal.relation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Columns of bounded values, and a multiplicity for each row. An ordinary relation is one whose
 * columns are certain and whose multiplicities are ones.
 *
 * @param position each row's place, from 1, in the last sort, if the rows are still in that order
 */
public record AuRelation(
    List<Column> columns, Multiplicities multiplicities, @Nullable Column position) {

  public AuRelation {
    columns = List.copyOf(columns);
    for (Column column : columns) {
      if (column.size() != multiplicities.size()) {
        throw new IllegalArgumentException(
            "A column has " + column.size() + " rows, not " + multiplicities.size());
      }
    }
  }

  public AuRelation(List<Column> columns, Multiplicities multiplicities) {
    this(columns, multiplicities, null);
  }

  public int size() {
    return multiplicities.size();
  }

  public Column column(int index) {
    return columns.get(index);
  }

  /** Whether there is just one world. */
  public boolean isCertain() {
    return multiplicities.isCertain() && columns.stream().allMatch(Column::isCertain);
  }

  /** How many long arrays a copy of the relation holds, for memory limits. */
  public int arrayCount() {
    int arrays = multiplicities.isOnes() ? 0 : 3;
    for (Column column : columns) {
      arrays += column.isCertain() ? 1 : 3;
    }
    return arrays;
  }

  /** The same rows with other columns. */
  public AuRelation withColumns(List<Column> others) {
    return new AuRelation(others, multiplicities, position);
  }

  /** The same rows, with each column changed alike. */
  public AuRelation mapColumns(UnaryOperator<Column> change) {
    return withColumns(columns.stream().map(change).toList());
  }

  /** The given rows, in the given order. */
  public AuRelation gather(int[] rows) {
    return gather(rows, multiplicities.gather(rows));
  }

  /** The given rows, in the given order, with new multiplicities. */
  public AuRelation gather(int[] rows, Multiplicities counts) {
    List<Column> all = new ArrayList<>(columns);
    if (position != null) {
      all.add(position);
    }
    List<Column> picked = Gather.columns(all, rows);
    int width = columns.size();
    return new AuRelation(
        picked.subList(0, width), counts, position == null ? null : picked.get(width));
  }
}
