package org.audb.database.internal.rewrite.sql;

import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.value.ValueType;

/**
 * Folds from the start of a partition up to each row.
 *
 * <p>A cluster would send all rows of an unpartitioned window to one worker. There the rows are cut
 * into buckets by key range and folded within each. One row of each bucket is then repeated into
 * all later buckets, to carry its total there. The input is read once, so it does not matter that
 * the engine draws the ranges from a sample.
 */
public final class Running {
  /** Where a fold stops. Peers are rows that tie on all keys. */
  public enum Extent {
    THROUGH_ROW("ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW"),
    BEFORE_ROW("ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING"),
    THROUGH_PEERS("RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW"),
    /** For counts only. */
    BEFORE_PEERS("RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW");

    private final String frame;

    Extent(String frame) {
      this.frame = frame;
    }
  }

  /** Turns a result within a bucket into the result over all rows. */
  private interface Carry {
    /** {@code total} folds a value over a whole bucket. */
    String add(String local, Fold total);
  }

  private final List<Order> order;
  private final List<String> partition;
  private final Rows local;
  private final Rows output;
  private final Carry carry;

  /** There must be some order. */
  public Running(Rows input, List<String> partition, List<Order> order) {
    this.order = order;
    if (!partition.isEmpty() || !input.target().isCluster()) {
      this.partition = partition;
      this.local = input;
      this.output = input;
      this.carry = (result, total) -> result;
      return;
    }
    // Buckets are numbered backwards, so that the later ones are those down to zero.
    Rows buckets = input.sorted(order.stream().map(Order::reversed).toList());
    String bucket = buckets.column("bucket", "SPARK_PARTITION_ID()");
    String whole = Order.over(List.of(bucket), List.of(), "");
    String place = buckets.column("place", "ROW_NUMBER()" + Order.over(List.of(bucket), order, ""));
    Rows.Series sent =
        buckets.series("carry", Sql.when(Sql.equal(place, Sql.ONE), Sql.ZERO, bucket), bucket);
    String arrived = Order.over(List.of(sent.number()), List.of(), "");
    Rows joined = sent.rows().filter("running", Sql.equal(sent.number(), bucket)).extending(input);
    this.partition = List.of(bucket);
    this.local = buckets;
    this.output = joined;
    this.carry =
        (result, total) -> {
          Fold earlier =
              total
                  .of(buckets.window("total", total, whole))
                  .where(Sql.less(sent.number(), bucket));
          String carried = sent.rows().window("carried", earlier, arrived);
          return joined.define("running", total.combine(input.target(), result, carried));
        };
  }

  /** The input's rows, with the results in reach. */
  public Rows output() {
    return output;
  }

  public String rowNumber() {
    String number = local.column("number", "ROW_NUMBER()" + Order.over(partition, order, ""));
    return carry.add(number, Fold.count(Sql.TRUE));
  }

  public String denseRank() {
    String rank = local.column("rank", "DENSE_RANK()" + Order.over(partition, order, ""));
    if (local == output) {
      return rank;
    }
    // Peers share a bucket, so a bucket has as many ranks as rows that start a run of peers.
    String first = local.column("first", "RANK()" + Order.over(partition, order, ""));
    String number = local.column("number", "ROW_NUMBER()" + Order.over(partition, order, ""));
    return carry.add(rank, Fold.count(Sql.equal(first, number)));
  }

  public String fold(Fold fold, Extent extent) {
    if (fold.isZero()) {
      return Sql.ZERO;
    }
    if (extent == Extent.THROUGH_ROW && fold.equals(Fold.sum(ValueType.BIGINT, Sql.ONE))) {
      return rowNumber();
    }
    String result = local.window("running", fold, Order.over(partition, order, extent.frame));
    if (extent == Extent.BEFORE_PEERS) {
      List<String> keys = new ArrayList<>(partition);
      order.forEach(key -> keys.add(key.column()));
      String peers = local.window("peers", fold, Order.over(keys, List.of(), ""));
      result = local.define("running", Sql.minus(result, peers));
    }
    return carry.add(result, fold);
  }
}
