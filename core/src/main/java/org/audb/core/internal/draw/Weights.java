package org.audb.core.internal.draw;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueText;

/** The weights of ANY_OF. */
public final class Weights {
  private Weights() {}

  /** The guessed weight of a row. NULL counts as zero. */
  public static double of(Column weights, int row) {
    long code = weights.guess()[row];
    double weight = code == Codes.NULL ? 0 : weights.coding().toDouble(code);
    if (weight >= 0 && Double.isFinite(weight)) {
      return weight;
    }
    throw new AuException(
        Category.BAD_DATA,
        "A weight of ANY_OF must be finite and not negative, and is "
            + ValueText.bounded(weights.type(), weights.guesses().value(row)));
  }
}
