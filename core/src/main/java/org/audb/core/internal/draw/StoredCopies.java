package org.audb.core.internal.draw;

import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Copies;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Remarks;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/** The copies that a stored table's rows can have, from which each world keeps some. */
public final class StoredCopies {
  private StoredCopies() {}

  /**
   * A certain row for each copy. After the table's columns come the copy's key, its row's key, and
   * its chance of being there. The copies of a row share one random number, so that each of the
   * row's least, guessed and greatest count is as likely as another.
   *
   * @param name names the table for the user
   */
  public static AuRelation of(AuRelation table, String name, Budget budget, Remarks remarks) {
    Multiplicities counts = table.multiplicities();
    int[] rows = Copies.repeat(table.size(), counts::ub, table.arrayCount() + 3, budget);
    long[] copyKeys = new long[rows.length];
    long[] rowKeys = new long[rows.length];
    long[] chances = new long[rows.length];
    long copy = 0;
    for (int index = 0; index < rows.length; index++) {
      int row = rows[index];
      copy = index > 0 && rows[index - 1] == row ? copy + 1 : 0;
      copyKeys[index] = row | copy << Integer.SIZE;
      rowKeys[index] = row;
      chances[index] = Codes.ofDouble(chance(copy, counts.lb(row), counts.sg(row), counts.ub(row)));
    }
    if (!counts.isCertain()) {
      remarks.warn(
          "No odds are given for the optional rows of "
              + name
              + ", so the drawn worlds take even odds");
    }
    List<Column> columns =
        new ArrayList<>(
            rows.length == table.size() ? table.columns() : Gather.columns(table.columns(), rows));
    columns.add(Column.certain(Coding.of(ValueType.BIGINT), copyKeys));
    columns.add(Column.certain(Coding.of(ValueType.BIGINT), rowKeys));
    columns.add(Column.certain(Coding.of(ValueType.DOUBLE), chances));
    return new AuRelation(columns, Multiplicities.ones(rows.length));
  }

  /** The same for a table that has each row once in every world, with the copy's key alone. */
  public static AuRelation ofSingleRows(AuRelation table) {
    List<Column> columns = new ArrayList<>(table.columns());
    columns.add(RowKeys.numbers(table.size()));
    return new AuRelation(columns, table.multiplicities());
  }

  private static double chance(long copy, long lb, long sg, long ub) {
    if (copy < lb) {
      return 1;
    }
    return sg == lb || sg == ub ? 0.5 : copy < sg ? 2.0 / 3 : 1.0 / 3;
  }
}
