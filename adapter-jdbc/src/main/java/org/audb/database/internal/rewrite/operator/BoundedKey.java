package org.audb.database.internal.rewrite.operator;

import org.apache.calcite.rel.RelFieldCollation;
import org.audb.database.internal.rewrite.sql.OrderItem;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.value.SqlValue;

/** A bounded value to sort by. */
public record BoundedKey(SqlValue value, boolean descending, boolean nullsFirst) {
  static BoundedKey ascending(SqlValue value) {
    return new BoundedKey(value, false, false);
  }

  /** Unless it is stated, NULLs sort last ascending and first descending. */
  public static BoundedKey of(
      SqlValue value,
      RelFieldCollation.Direction direction,
      RelFieldCollation.NullDirection nulls) {
    boolean descending = direction.isDescending();
    boolean unstated = nulls == RelFieldCollation.NullDirection.UNSPECIFIED;
    return new BoundedKey(
        value, descending, unstated ? descending : nulls == RelFieldCollation.NullDirection.FIRST);
  }

  BoundedKey reversed() {
    return new BoundedKey(value, !descending, !nullsFirst);
  }

  /** The order of the guess world. */
  OrderItem byGuess(StepRows rows) {
    return new OrderItem(rows.column("key", value.guess()), descending, nullsFirst);
  }
}
