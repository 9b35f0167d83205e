package org.audb.database.internal.describe;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.text.DateStyle;
import org.audb.core.internal.text.Moment;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.sniff.CellLook;
import org.audb.database.internal.table.StoredColumn;
import org.audb.database.internal.table.StoredColumn.Holding;
import org.jspecify.annotations.Nullable;

/** Finds the type that holds the values of a column of SQLite. */
public final class SqliteValues {
  private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*|\\d\\d:\\d\\d.*");

  /** SQLite's driver writes dates as milliseconds. As seconds, these would lie after 5000 AD. */
  private static final long LEAST_MILLISECONDS = 100_000_000_000L;

  private final StoredColumn column;
  private final boolean isDeclaredText;
  private final boolean isDeclaredDate;
  private final DecimalSize size = new DecimalSize();
  private final Set<ValueType> moments = new HashSet<>();
  private long least;
  private long greatest;
  private boolean integers;
  private boolean reals;
  private boolean infinities;
  private boolean markers;
  private boolean numerals;
  private boolean truths;
  private boolean others;
  private boolean timesOfDay;

  SqliteValues(StoredColumn column) {
    this.column = column;
    // SQLite itself turns every number in such a column into text.
    this.isDeclaredText = isDeclared("char|clob|text") && !isDeclared("int");
    this.isDeclaredDate = isDeclared("date");
  }

  void add(@Nullable Object value) {
    if (value instanceof String text && !isDeclaredText) {
      Moment moment = moment(text);
      Number number = number(text);
      markers |= isMarker(text);
      truths |= CellLook.parseBoolean(text) != null;
      numerals |= number != null;
      if (moment != null) {
        moments.add(moment.type());
      } else if (number != null) {
        add(number);
      } else {
        others |= !isMarker(text) && CellLook.parseBoolean(text) == null;
      }
    } else if (value instanceof Double real) {
      reals = true;
      infinities |= real.isInfinite();
      size.add(real.isInfinite() ? BigDecimal.ZERO : BigDecimal.valueOf(real).stripTrailingZeros());
    } else if (value instanceof Number whole) {
      integers = true;
      least = Math.min(least, whole.longValue());
      greatest = Math.max(greatest, whole.longValue());
      if (isDeclaredDate && localMillis(whole.longValue()) % Moment.MILLIS_PER_DAY != 0) {
        timesOfDay = true;
      }
      size.add(BigDecimal.valueOf(whole.longValue()));
    } else {
      others |= value != null;
    }
  }

  /** Whether the least, the greatest and one real value say all that the others could. */
  boolean areOfOneKind() {
    boolean exactReals = reals && !isDeclared("real|floa|doub");
    return isDeclaredText || others || !(hasTexts() || exactReals || isDeclaredDate);
  }

  StoredColumn column() {
    ValueType type = type();
    if (type.equals(ValueType.TEXT)) {
      return column.as(type, isDeclaredText ? Holding.PLAIN : Holding.CONVERTED);
    }
    boolean plain = !hasTexts() && (type.isNumber() && (!reals || type.equals(ValueType.DOUBLE)));
    return (markers ? column.withNulls() : column)
        .as(type, plain ? Holding.PLAIN : Holding.CONVERTED);
  }

  private ValueType type() {
    boolean numbers = integers || reals;
    if (isDeclaredText || others) {
      return ValueType.TEXT;
    }
    boolean bits = !reals && least >= 0 && greatest <= 1;
    if (moments.isEmpty() && bits && (isDeclared("bool") || (truths && !numbers))) {
      return ValueType.BOOLEAN;
    }
    boolean milliseconds =
        isDeclared("date|timestamp") && !reals && Math.max(greatest, -least) >= LEAST_MILLISECONDS;
    if (truths || (!moments.isEmpty() && numbers && !milliseconds)) {
      return ValueType.TEXT;
    }
    if (milliseconds) {
      return moments.contains(ValueType.TIME)
          ? ValueType.TEXT
          : momentType(timesOfDay || isDeclared("time"));
    }
    if (!numbers && (!moments.isEmpty() || isDeclared("date|time"))) {
      if (moments.contains(ValueType.TIME)
          || (moments.isEmpty() && column.declared().equals("time"))) {
        return moments.size() > 1 ? ValueType.TEXT : ValueType.TIME;
      }
      return momentType(moments.isEmpty() && isDeclared("time"));
    }
    return numbers || isDeclared("int|real|floa|doub|dec|num") ? numberType() : ValueType.TEXT;
  }

  private ValueType momentType(boolean withTime) {
    return withTime || moments.contains(ValueType.TIMESTAMP) ? ValueType.TIMESTAMP : ValueType.DATE;
  }

  private ValueType numberType() {
    if (infinities || (isDeclared("real|floa|doub") && !isDeclared("int"))) {
      return ValueType.DOUBLE;
    }
    Matcher declared =
        Pattern.compile("(?:dec|num).*,\\s*(\\d{1,2})\\s*\\)").matcher(column.declared());
    if (declared.matches()) {
      size.addPlaces(Integer.parseInt(declared.group(1)), 0);
    } else if (!reals) {
      boolean narrow = least == (int) least && greatest == (int) greatest;
      return narrow && !isDeclared("big|int8") ? ValueType.INTEGER : ValueType.BIGINT;
    }
    return Objects.requireNonNullElse(size.type(), ValueType.DOUBLE);
  }

  private boolean hasTexts() {
    return markers || numerals || truths || !moments.isEmpty();
  }

  private boolean isDeclared(String words) {
    return column.declared().matches("(?s).*(" + words + ").*");
  }

  /** Whether a cell of a column that is not text stands for NULL. */
  public static boolean isMarker(String text) {
    String bare = Texts.trim(text);
    return bare.isEmpty() || CellLook.isMarker(bare);
  }

  /** A date or time in the spellings that SQLite's own functions know; else null. */
  public static @Nullable Moment moment(String text) {
    return ISO.matcher(text).matches() ? DateStyle.DAY_FIRST.parse(text) : null;
  }

  /** A number that a column without a type has kept as text; else null. Codes stay text. */
  public static @Nullable Number number(String text) {
    if (text.matches("-?(0|[1-9]\\d{0,17})")) {
      return Long.valueOf(text);
    }
    return text.matches("-?(0|[1-9]\\d*)\\.\\d+") && text.length() <= 16
        ? Double.valueOf(text)
        : null;
  }

  /** The local time that the driver wrote as so many milliseconds since 1970. */
  public static long localMillis(long written) {
    return written + TimeZone.getDefault().getOffset(written);
  }
}
