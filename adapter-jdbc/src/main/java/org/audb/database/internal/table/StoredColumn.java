package org.audb.database.internal.table;

import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * One stored column.
 *
 * @param type the type that it is read as
 * @param declared the database's name for its own type
 * @param refusal why it cannot be read. That is an error only for a query that uses it
 */
public record StoredColumn(
    String name,
    ValueType type,
    boolean nullable,
    String declared,
    Holding holding,
    Likeness likeness,
    RangePart part,
    @Nullable String refusal) {
  /** How what the database holds differs from what is read. */
  public enum Holding {
    /** It does not, but for the collation of text and the digits beyond milliseconds. */
    PLAIN,
    /** It is of another type, or of an unknown one, so only the converted value can be tested. */
    CONVERTED,
    /** A decimal that can also be NaN. */
    NUMERIC,
    /** A number whose type came from the values, which may since have outgrown it. */
    UNSIZED,
    /** The same, but of a type that must first be cast to a number. */
    MONEY,
    /** A float of single precision, which is read as the decimal that it prints as. */
    SINGLE,
    /** An instant, which is read in the connection's time zone. */
    INSTANT,
    /** A UUID, which is read as text. */
    UUID
  }

  /** How far the text that a value is read as compares as the value does in its database. */
  public enum Likeness {
    /** In every way. */
    FULL,
    /** In every way, if a constant is spelt as a UUID is printed. */
    UUID,
    /** Equal values are equal texts, but the order is another. */
    EQUALITY,
    /** The same, but a constant has many spellings. */
    STORED_EQUALITY,
    /** Not even in equality. */
    NONE
  }

  /** The end of a range type that is read. */
  public enum RangePart {
    WHOLE,
    LOWER,
    UPPER,
    /** The value before the upper end, which a range of whole numbers or dates excludes. */
    LAST
  }

  public static StoredColumn of(String name, ValueType type, boolean nullable, String declared) {
    return new StoredColumn(
        name, type, nullable, declared, Holding.PLAIN, Likeness.FULL, RangePart.WHOLE, null);
  }

  public StoredColumn as(ValueType other, Holding how) {
    return new StoredColumn(name, other, nullable, declared, how, likeness, part, refusal);
  }

  /** The column as text that stands for values of another type. */
  public StoredColumn asText(Likeness like) {
    Holding how = like == Likeness.UUID ? Holding.UUID : Holding.CONVERTED;
    return new StoredColumn(name, ValueType.TEXT, nullable, declared, how, like, part, refusal);
  }

  public StoredColumn withNulls() {
    return new StoredColumn(name, type, true, declared, holding, likeness, part, refusal);
  }

  /** One end of this range column. It is NULL where the range is unbounded. */
  public StoredColumn end(RangePart end) {
    return new StoredColumn(name, type, true, declared, holding, likeness, end, refusal);
  }

  public StoredColumn refused(String reason) {
    return new StoredColumn(name, type, nullable, declared, holding, likeness, part, reason);
  }
}
