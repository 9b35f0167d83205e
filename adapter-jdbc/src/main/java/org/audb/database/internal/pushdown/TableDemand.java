package org.audb.database.internal.pushdown;

import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * What one scan needs of its table.
 *
 * @param columns the logical columns whose values matter
 * @param conditions a row that cannot meet them all does not matter
 * @param ordered whether the order of the rows can show in the answer
 */
public record TableDemand(ImmutableBitSet columns, List<RexNode> conditions, boolean ordered) {
  /** All rows, in their order, with all their columns. */
  public static TableDemand everything(int width) {
    return new TableDemand(ImmutableBitSet.range(width), List.of(), true);
  }
}
