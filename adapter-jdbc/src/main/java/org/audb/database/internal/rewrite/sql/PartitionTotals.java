package org.audb.database.internal.rewrite.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Folds over the whole partition of each row. */
public final class PartitionTotals {
  private final List<Expr> partition;
  private final @Nullable StepRows summary;
  private final StepRows output;

  public PartitionTotals(StepRows input, List<Expr> partition) {
    this.partition = partition;
    // A cluster aggregates in parallel and then broadcasts the one row.
    StepRows all =
        partition.isEmpty() && input.target().isCluster() ? input.group("totals", List.of()) : null;
    this.summary = all;
    this.output = all == null ? input : input.join("totals", all, Sql.TRUE).extending(input);
  }

  /** The input's rows, with the results in reach. */
  public StepRows output() {
    return output;
  }

  public Expr fold(SqlFold fold) {
    return summary == null
        ? output.window("total", fold, WindowClause.whole(partition))
        : summary.take("total", fold);
  }
}
