package org.audb.jdbc.internal.session;

import java.util.List;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultColumn;
import org.jspecify.annotations.Nullable;

/**
 * A whole result, column by column.
 *
 * @param size how many rows are shown, which may be fewer than the columns hold
 * @param answer the answer that the rows present; null for a listing of metadata
 */
public record ResultRows(
    List<JdbcColumn> columns,
    List<ResultColumn> values,
    int size,
    @Nullable NamedRelation answer,
    List<String> warnings) {

  /** At most so many rows. As in JDBC, zero means all. */
  public ResultRows limit(long maxRows) {
    return maxRows <= 0 || maxRows >= size
        ? this
        : new ResultRows(columns, values, (int) maxRows, answer, warnings);
  }
}
