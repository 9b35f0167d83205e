package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.and;

import java.util.List;
import java.util.stream.Stream;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Fold;
import org.audb.database.internal.rewrite.sql.Order;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Totals;
import org.audb.database.internal.rewrite.value.Value;

/**
 * A row for each single copy in each partition that it can be in.
 *
 * @param partition the columns that tell partitions apart
 * @param isCertain whether the copy is in this partition in every world
 * @param isGuessed whether it is in the guess world
 * @param isHome whether this is the partition of its guess
 * @param asks whether it can be in this partition by its own keys, and so needs a result here
 */
record Partitions(
    Rows rows,
    List<String> partition,
    String id,
    String isCertain,
    String isGuessed,
    String isHome,
    String asks) {

  /** The input must be single copies with ids. */
  static Partitions of(Encoded input, List<Value> keys) {
    Counts counts = input.counts();
    if (keys.stream().allMatch(Value::isPoint)) {
      Rows rows = input.rows();
      List<String> columns = keys.stream().map(key -> rows.column("key", key.guess())).toList();
      return new Partitions(
          rows, columns, input.id(), counts.isCertain(), counts.isGuessed(), TRUE, TRUE);
    }
    Cells cells = Cells.of(input, keys);
    Rows rows = cells.rows();
    return new Partitions(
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
  Partitions numbered() {
    if (partition.isEmpty() || overlap()) {
      return this;
    }
    String number = new Totals(rows, partition).fold(Fold.min(ValueType.BIGINT, id));
    return new Partitions(rows, List.of(number), id, isCertain, isGuessed, isHome, asks);
  }

  /** The columns that tell these rows apart. */
  List<String> identity() {
    return Stream.concat(partition.stream(), Stream.of(id)).toList();
  }

  Partitions with(Rows otherRows) {
    return new Partitions(otherRows, partition, id, isCertain, isGuessed, isHome, asks);
  }

  /** A sweep in which ties keep the order of the ids, or the opposite. */
  Sweep sweep(List<Key> keys, boolean backwards) {
    Order ties = backwards ? Order.descending(id) : Order.ascending(id);
    return new Sweep(rows, partition, id, keys, List.of(ties));
  }

  /** A sweep in which ties are peers. */
  Sweep sweepPeers(List<Key> keys) {
    return new Sweep(rows, partition, id, keys, List.of());
  }
}
