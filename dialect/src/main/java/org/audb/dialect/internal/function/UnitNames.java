package org.audb.dialect.internal.function;

import com.google.common.base.Enums;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.audb.core.internal.expression.DateUnit;
import org.jspecify.annotations.Nullable;

/** The plurals and short forms that PostgreSQL and DuckDB take for units of time. */
public final class UnitNames {
  private static final Map<String, String> USUAL =
      byOtherName(
          """
          MILLENNIUM MILLENNIA MILLENNIUMS MIL MILS
          CENTURY CENTURIES CENT
          DECADE DECADES DEC DECS
          YEAR YEARS YR YRS Y
          QUARTER QUARTERS QTR
          MONTH MONTHS MON MONS
          WEEK WEEKS W WEEKOFYEAR
          DAY DAYS D DAYOFMONTH
          DOY DAYOFYEAR
          DOW DAYOFWEEK WEEKDAY
          HOUR HOURS HR HRS H
          MINUTE MINUTES MIN MINS M
          SECOND SECONDS SEC SECS S
          MILLISECOND MILLISECONDS MSEC MSECS MS
          MICROSECOND MICROSECONDS USEC USECS US""");

  private UnitNames() {}

  /** The singular name in capitals. An unknown one is only put into capitals. */
  public static String usual(String name) {
    String capitals = name.toUpperCase(Locale.ROOT);
    return USUAL.getOrDefault(capitals, capitals);
  }

  /** Null if the name is no unit that has a rule. */
  public static @Nullable DateUnit dateUnit(String name) {
    return switch (usual(name)) {
      case "ISOWEEK" -> DateUnit.WEEK_MONDAY;
      case "WEEK_SUNDAY" -> DateUnit.WEEK;
      default -> Enums.getIfPresent(DateUnit.class, usual(name)).orNull();
    };
  }

  private static Map<String, String> byOtherName(String lines) {
    Map<String, String> usual = new HashMap<>();
    for (String line : lines.lines().toList()) {
      String[] names = line.split(" ", -1);
      for (String name : names) {
        usual.put(name, names[0]);
      }
    }
    return Map.copyOf(usual);
  }
}
