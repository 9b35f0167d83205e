package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.and;

import java.util.List;
import java.util.stream.Stream;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.PartitionTotals;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.value.SqlValue;

/**
 * A row for each single copy in each partition that it can be in.
 *
 * @param partition the columns that tell partitions apart
 * @param isCertain whether the copy is in this partition in every world
 * @param isGuessed whether it is in the guess world
 * @param isHome whether this is the partition of its guess
 * @param asks whether it can be in this partition by its own keys, and so needs a result here
 */
record PartitionedRows(
    StepRows rows,
    List<Expr> partition,
    Expr id,
    Expr isCertain,
    Expr isGuessed,
    Expr isHome,
    Expr asks) {

  /** The input must be single copies with ids. */
  static PartitionedRows of(SqlRelation input, List<SqlValue> keys) {
    SqlCounts counts = input.counts();
    if (keys.stream().allMatch(SqlValue::isPoint)) {
      StepRows rows = input.rows();
      List<Expr> columns = keys.stream().map(key -> rows.column("key", key.guess())).toList();
      return new PartitionedRows(
          rows, columns, input.id(), counts.isCertain(), counts.isGuessed(), TRUE, TRUE);
    }
    KeyCells cells = KeyCells.of(input, keys);
    StepRows rows = cells.rows();
    return new PartitionedRows(
        rows,
        List.of(cells.cell()),
        input.id(),
        rows.define("certain", and(counts.isCertain(), cells.isSure())),
        rows.define("guessed", and(counts.isGuessed(), cells.isHome())),
        cells.isHome(),
        cells.isOwner());
  }

  /** Whether a copy can be in several partitions. */
  boolean overlap() {
    return !isHome.equals(TRUE);
  }

  /** The same, with partitions told apart by at most one integer, which suits a hash join. */
  PartitionedRows numbered() {
    if (partition.isEmpty() || overlap()) {
      return this;
    }
    Expr number = new PartitionTotals(rows, partition).fold(SqlFold.min(ValueType.BIGINT, id));
    return new PartitionedRows(rows, List.of(number), id, isCertain, isGuessed, isHome, asks);
  }

  /** The columns that tell these rows apart. */
  List<Expr> identity() {
    return Stream.concat(partition.stream(), Stream.of(id)).toList();
  }

  PartitionedRows with(StepRows otherRows) {
    return new PartitionedRows(otherRows, partition, id, isCertain, isGuessed, isHome, asks);
  }

  /** A sweep in which ties keep the order of the ids, or the opposite. */
  EndpointSweep sweep(List<BoundedKey> keys, boolean backwards) {
    OrderItem ties = backwards ? OrderItem.descending(id) : OrderItem.ascending(id);
    return new EndpointSweep(rows, partition, id, keys, List.of(ties));
  }

  /** A sweep in which ties are peers. */
  EndpointSweep sweepPeers(List<BoundedKey> keys) {
    return new EndpointSweep(rows, partition, id, keys, List.of());
  }
}
