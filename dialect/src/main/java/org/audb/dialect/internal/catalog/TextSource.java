package org.audb.dialect.internal.catalog;

import org.audb.core.internal.text.DecimalMark;

/** A table that knows how the numbers within its texts are written. */
@FunctionalInterface
public interface TextSource {
  DecimalMark decimalMark();

  /** What a table shows, or any table that is no such source. */
  static DecimalMark markOf(Object table) {
    return table instanceof TextSource source ? source.decimalMark() : DecimalMark.UNSEEN;
  }
}
