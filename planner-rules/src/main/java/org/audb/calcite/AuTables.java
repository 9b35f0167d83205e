package org.audb.calcite;

import java.util.Objects;
import org.apache.calcite.schema.Table;
import org.audb.dialect.internal.catalog.EncodedTable;
import org.audb.dialect.internal.catalog.Tables;

/** Makes AU tables of an application's own. */
public final class AuTables {
  private AuTables() {}

  /**
   * A table with bound columns, as an AU table with logical columns. Add the result to a schema in
   * the table's place.
   *
   * <p>Columns fold by their names, as a file's do: {@code x}, {@code x_lb} and {@code x_ub} become
   * the uncertain column {@code x}, and {@code row_lb}, {@code row_sg} and {@code row_ub} the
   * number of copies of each row. The rows are read for each query, in the table's order, and
   * bounds that do not enclose their guess are an error then.
   */
  public static Table encoded(Table table) {
    Table adopted = Tables.adopt(Objects.requireNonNull(table, "table"));
    return new LogicalColumnsTable(
        adopted instanceof EncodedTable ours ? ours : new FoldedTable(table));
  }
}
