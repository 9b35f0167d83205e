package org.audb.database.internal.rewrite.sql;

import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.WindowClause.FrameClause;

/**
 * Folds from the start of a partition up to each row.
 *
 * <p>A cluster would send all rows of an unpartitioned window to one worker. There the rows are cut
 * into buckets by key range and folded within each. One row of each bucket is then repeated into
 * all later buckets, to carry its total there. The input is read once, so it does not matter that
 * the engine draws the ranges from a sample.
 */
public final class RunningFolds {
  /** Where a fold stops. Peers are rows that tie on all keys. */
  public enum Extent {
    THROUGH_ROW(true, 0),
    BEFORE_ROW(true, -1),
    THROUGH_PEERS(false, 0),
    /** For counts only. */
    BEFORE_PEERS(false, 0);

    private final boolean rows;
    private final long last;

    Extent(boolean rows, long last) {
      this.rows = rows;
      this.last = last;
    }

    private FrameClause frame() {
      return new FrameClause(rows, -FrameClause.UNBOUNDED, last);
    }
  }

  /** Turns a result within a bucket into the result over all rows. */
  private interface Carry {
    /** {@code total} folds a value over a whole bucket. */
    Expr add(Expr local, SqlFold total);
  }

  private final List<OrderItem> order;
  private final List<Expr> partition;
  private final StepRows local;
  private final StepRows output;
  private final Carry carry;

  /** There must be some order. */
  public RunningFolds(StepRows input, List<Expr> partition, List<OrderItem> order) {
    this.order = order;
    if (!partition.isEmpty() || !input.target().isCluster()) {
      this.partition = partition;
      this.local = input;
      this.output = input;
      this.carry = (result, total) -> result;
      return;
    }
    // Buckets are numbered backwards, so that the later ones are those down to zero.
    StepRows buckets = input.sorted(order.stream().map(OrderItem::reversed).toList());
    Expr bucket = buckets.column("bucket", Sql.call("SPARK_PARTITION_ID"));
    WindowClause whole = WindowClause.whole(List.of(bucket));
    Expr place = buckets.column("place", WindowClause.ordered(List.of(bucket), order).rowNumber());
    StepRows.Series sent =
        buckets.series("carry", Sql.when(Sql.equal(place, Sql.ONE), Sql.ZERO, bucket), bucket);
    WindowClause arrived = WindowClause.whole(List.of(sent.number()));
    StepRows joined =
        sent.rows().filter("running", Sql.equal(sent.number(), bucket)).extending(input);
    this.partition = List.of(bucket);
    this.local = buckets;
    this.output = joined;
    this.carry =
        (result, total) -> {
          SqlFold earlier =
              total
                  .of(buckets.window("total", total, whole))
                  .where(Sql.less(sent.number(), bucket));
          Expr carried = sent.rows().window("carried", earlier, arrived);
          return joined.define("running", total.combine(input.target(), result, carried));
        };
  }

  /** The input's rows, with the results in reach. */
  public StepRows output() {
    return output;
  }

  public Expr rowNumber() {
    Expr number = local.column("number", ranking("ROW_NUMBER"));
    return carry.add(number, SqlFold.count(Sql.TRUE));
  }

  public Expr denseRank() {
    Expr rank = local.column("rank", ranking("DENSE_RANK"));
    if (local == output) {
      return rank;
    }
    // Peers share a bucket, so a bucket has as many ranks as rows that start a run of peers.
    Expr first = local.column("first", ranking("RANK"));
    Expr number = local.column("number", ranking("ROW_NUMBER"));
    return carry.add(rank, SqlFold.count(Sql.equal(first, number)));
  }

  public Expr fold(SqlFold fold, Extent extent) {
    if (fold.isZero()) {
      return Sql.ZERO;
    }
    if (extent == Extent.THROUGH_ROW && fold.equals(SqlFold.sum(ValueType.BIGINT, Sql.ONE))) {
      return rowNumber();
    }
    Expr result = local.window("running", fold, new WindowClause(partition, order, extent.frame()));
    if (extent == Extent.BEFORE_PEERS) {
      List<Expr> keys = new ArrayList<>(partition);
      order.forEach(key -> keys.add(key.column()));
      Expr peers = local.window("peers", fold, WindowClause.whole(keys));
      result = local.define("running", Sql.minus(result, peers));
    }
    return carry.add(result, fold);
  }

  private Expr ranking(String function) {
    return WindowClause.ordered(partition, order).apply(Sql.call(function));
  }
}
