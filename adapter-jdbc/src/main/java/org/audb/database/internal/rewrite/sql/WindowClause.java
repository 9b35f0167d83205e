package org.audb.database.internal.rewrite.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What follows OVER.
 *
 * @param frame null for the engine's default, and of no account without an order
 */
public record WindowClause(
    List<Expr> partition, List<OrderItem> order, @Nullable FrameClause frame) {
  /** The offsets of a frame's first and last row. Preceding rows are negative. */
  public record FrameClause(boolean rows, long first, long last) {
    /** More rows than any table has, and still far from overflow. */
    public static final long UNBOUNDED = 1L << 50;
  }

  /** All rows of each partition. */
  public static WindowClause whole(List<Expr> partition) {
    return ordered(partition, List.of());
  }

  /** The window of a ranking. */
  public static WindowClause ordered(List<Expr> partition, List<OrderItem> order) {
    return new WindowClause(partition, order, null);
  }

  public Expr rowNumber() {
    return apply(Sql.call("ROW_NUMBER"));
  }

  public Expr apply(Expr call) {
    return new Expr.WindowedCall(call, this);
  }
}
