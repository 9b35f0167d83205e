package org.audb.database.internal.rewrite.operator;

import org.apache.calcite.rel.RelFieldCollation;
import org.audb.database.internal.rewrite.sql.Order;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.value.Value;

/** A bounded value to sort by. */
public record Key(Value value, boolean descending, boolean nullsFirst) {
  static Key ascending(Value value) {
    return new Key(value, false, false);
  }

  /** Unless it is stated, NULLs sort last ascending and first descending. */
  public static Key of(
      Value value, RelFieldCollation.Direction direction, RelFieldCollation.NullDirection nulls) {
    boolean descending = direction.isDescending();
    boolean unstated = nulls == RelFieldCollation.NullDirection.UNSPECIFIED;
    return new Key(
        value, descending, unstated ? descending : nulls == RelFieldCollation.NullDirection.FIRST);
  }

  Key reversed() {
    return new Key(value, !descending, !nullsFirst);
  }

  /** The order of the guess world. */
  Order byGuess(Rows rows) {
    return new Order(rows.column("key", value.guess()), descending, nullsFirst);
  }
}
