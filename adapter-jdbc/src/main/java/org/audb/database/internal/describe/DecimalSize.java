package org.audb.database.internal.describe;

import java.math.BigDecimal;
import java.util.Locale;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.table.StoredColumn;
import org.jspecify.annotations.Nullable;

/** The digits that some exact numbers need. */
final class DecimalSize {
  private int whole;
  private int places;
  private int significantPlaces;

  DecimalSize add(BigDecimal number) {
    whole = Math.max(whole, number.signum() == 0 ? 0 : number.precision() - number.scale());
    places = Math.max(places, number.scale());
    significantPlaces = Math.max(significantPlaces, number.stripTrailingZeros().scale());
    return this;
  }

  /** Adds numbers with so many places, of which so many are not trailing zeros. */
  DecimalSize addPlaces(int written, int significant) {
    places = Math.max(places, written);
    significantPlaces = Math.max(significantPlaces, significant);
    return this;
  }

  /**
   * The type that keeps the places as they are written, or else all but zeros. Null if none fits.
   */
  @Nullable ValueType type() {
    for (int scale : new int[] {places, significantPlaces}) {
      if (whole + scale <= ValueType.MAX_DECIMAL_DIGITS) {
        return ValueType.decimal(scale);
      }
    }
    return null;
  }

  /** The column in that type. */
  StoredColumn sized(StoredColumn column) {
    ValueType type = type();
    return type != null
        ? column.as(type, column.holding())
        : column.refused(
            String.format(
                Locale.ROOT,
                "its values need %d digits, and a DECIMAL has %d. Round it, or cast it to DOUBLE"
                    + " PRECISION, in a view in the database",
                whole + significantPlaces,
                ValueType.MAX_DECIMAL_DIGITS));
  }
}
