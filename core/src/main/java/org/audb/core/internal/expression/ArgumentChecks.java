package org.audb.core.internal.expression;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueText;

/** Passes on the arguments of PLUS_MINUS and WITH_CHANCE, unless they make no sense. */
public final class ArgumentChecks {
  public static final String MARGIN = "The margin of PLUS_MINUS must not be negative";
  public static final String PROBABILITY = "The probability of WITH_CHANCE must lie from 0 to 1";

  private ArgumentChecks() {}

  public static Term margin(Term margin) {
    return within(margin, Double.POSITIVE_INFINITY, MARGIN);
  }

  public static Term probability(Term probability) {
    return within(probability, 1, PROBABILITY);
  }

  /** As in UNCERTAIN, a stated value is checked in an optional row too. */
  private static Term within(Term operand, double most, String demand) {
    return rows -> {
      Column values = operand.evaluate(rows);
      for (int row = 0; row < values.size(); row++) {
        long code = values.guess()[row];
        double value = code == Codes.NULL ? 0 : values.coding().toDouble(code);
        boolean fits = value >= 0 && value <= most;
        if (!fits && (rows.isGuessed(row) || (values.isPoint(row) && rows.isUnguarded(row)))) {
          throw new AuException(
              Category.BAD_DATA,
              demand + ", and is " + ValueText.bounded(values.type(), values.guesses().value(row)));
        }
      }
      return values;
    };
  }
}
