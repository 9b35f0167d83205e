package org.audb.database.internal.rewrite.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Folds over the whole partition of each row. */
public final class Totals {
  private final List<String> partition;
  private final @Nullable Rows summary;
  private final Rows output;

  public Totals(Rows input, List<String> partition) {
    this.partition = partition;
    // A cluster aggregates in parallel and then broadcasts the one row.
    Rows all =
        partition.isEmpty() && input.target().isCluster() ? input.group("totals", List.of()) : null;
    this.summary = all;
    this.output = all == null ? input : input.join("totals", all, Sql.TRUE).extending(input);
  }

  /** The input's rows, with the results in reach. */
  public Rows output() {
    return output;
  }

  public String fold(Fold fold) {
    return summary == null
        ? output.window("total", fold, Order.over(partition, List.of(), ""))
        : summary.take("total", fold);
  }
}
