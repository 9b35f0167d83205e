package org.audb.csv.internal.scan;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.audb.core.internal.text.Moment;

/**
 * A cell in one {@code long}: a payload above a tag. Plain numbers and ISO timestamps are packed so
 * that their exact text can be had again, in case their column turns out to be text. Any other cell
 * is an entry of its column's dictionary.
 */
public final class Packed {
  public static final int TAGS = 64;
  public static final int MAX_SCALE = 22;

  /** Tags below this are the scale of a number with a point; from it on, of one with a comma. */
  public static final int COMMA = 24;

  /** From this tag on come timestamps, with a bit each for T, milliseconds and Z. */
  public static final int TIMESTAMP = 48;

  public static final int ENTRY = 56;
  public static final long EMPTY = 57;

  /** What {@link #of} gives for a cell that cannot be packed. */
  static final long NONE = 58;

  private static final int TAG_BITS = 6;
  private static final long DIGITS_LIMIT = 100_000_000_000_000_000L;
  private static final int WITH_T = 1;
  private static final int WITH_MILLIS = 2;
  private static final int WITH_Z = 4;
  private static final int SECONDS_END = "2024-01-31 12:30:00".length();
  private static final int MILLIS_END = "2024-01-31 12:30:00.000".length();
  private static final int YEAR_END = 4;

  private Packed() {}

  public static int tag(long cell) {
    return (int) cell & (TAGS - 1);
  }

  /** A number's digits, a timestamp's milliseconds or an entry's number. */
  public static long payload(long cell) {
    return cell >> TAG_BITS;
  }

  static long entry(int number) {
    return (long) number << TAG_BITS | ENTRY;
  }

  /** Packs one or more characters. */
  static long of(char[] text, int from, int to) {
    boolean negative = text[from] == '-';
    int start = negative ? from + 1 : from;
    long digits = 0;
    int mark = -1;
    for (int at = start; at < to; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = digits * 10 + digit;
        if (digits >= DIGITS_LIMIT) {
          return NONE;
        }
      } else if (mark < 0 && (text[at] == '.' || text[at] == ',')) {
        mark = at;
      } else {
        return at == from + YEAR_END && text[at] == '-' ? timestamp(text, from, to) : NONE;
      }
    }
    int whole = (mark < 0 ? to : mark) - start;
    int scale = mark < 0 ? 0 : to - mark - 1;
    if (whole == 0
        || (whole > 1 && text[start] == '0')
        || (mark >= 0 && (scale == 0 || scale > MAX_SCALE))
        || (negative && digits == 0)) {
      return NONE;
    }
    int tag = mark >= 0 && text[mark] == ',' ? COMMA + scale : scale;
    return (negative ? -digits : digits) << TAG_BITS | tag;
  }

  /** The text of a packed number or timestamp. */
  static String text(long cell) {
    int tag = tag(cell);
    long payload = payload(cell);
    if (tag == 0) {
      return Long.toString(payload);
    }
    if (tag < TIMESTAMP) {
      String number = BigDecimal.valueOf(payload, tag % COMMA).toPlainString();
      return tag < COMMA ? number : number.replace('.', ',');
    }
    String seconds =
        DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
            LocalDateTime.ofEpochSecond(Math.floorDiv(payload, 1000), 0, ZoneOffset.UTC));
    return ((tag & WITH_T) == 0 ? seconds.replace('T', ' ') : seconds)
        + ((tag & WITH_MILLIS) == 0
            ? ""
            : String.format(Locale.ROOT, ".%03d", Math.floorMod(payload, 1000)))
        + ((tag & WITH_Z) == 0 ? "" : "Z");
  }

  private static long timestamp(char[] text, int from, int to) {
    boolean zoned = text[to - 1] == 'Z';
    int length = to - from - (zoned ? 1 : 0);
    boolean fraction = length == MILLIS_END && text[from + SECONDS_END] == '.';
    if ((length != SECONDS_END && !fraction)
        || text[from + 7] != '-'
        || (text[from + 10] != ' ' && text[from + 10] != 'T')
        || text[from + 13] != ':'
        || text[from + 16] != ':') {
      return NONE;
    }
    int year = field(text, from, 4, 9999);
    int month = field(text, from + 5, 2, 12);
    int day = field(text, from + 8, 2, 31);
    int hour = field(text, from + 11, 2, 23);
    int minute = field(text, from + 14, 2, 59);
    int second = field(text, from + 17, 2, 59);
    int milli = fraction ? field(text, from + 20, 3, 999) : 0;
    if ((year | (month - 1) | (day - 1) | hour | minute | second | milli) < 0
        || day > Month.of(month).length(Year.isLeap(year))) {
      return NONE;
    }
    long millis =
        LocalDate.of(year, month, day).toEpochDay() * Moment.MILLIS_PER_DAY
            + ((hour * 60L + minute) * 60 + second) * 1000
            + milli;
    int form = (text[from + 10] == 'T' ? WITH_T : 0) | (fraction ? WITH_MILLIS : 0);
    return millis << TAG_BITS | TIMESTAMP | form | (zoned ? WITH_Z : 0);
  }

  /** The number in some digits, or -1 if there is none up to the greatest. */
  private static int field(char[] text, int from, int length, int greatest) {
    int value = 0;
    for (int at = from; at < from + length; at++) {
      if (text[at] < '0' || text[at] > '9') {
        return -1;
      }
      value = value * 10 + text[at] - '0';
    }
    return value <= greatest ? value : -1;
  }
}
