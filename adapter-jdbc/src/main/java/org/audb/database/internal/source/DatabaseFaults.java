package org.audb.database.internal.source;

import java.sql.SQLException;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.database.internal.rewrite.sql.Target;

/** Gives a database's errors the categories that the native method has for them. */
final class DatabaseFaults {
  /** An error of ours that the statement raised, within whatever the engine says around it. */
  private static final Pattern OURS =
      Pattern.compile(Target.ERROR_MARK + "(\\w{5}): (.*?)(?:\"| SQLSTATE: \\w+)?$");

  /** DuckDB calls it a failed conversion if a number does not fit a DECIMAL. */
  private static final Pattern OVERFLOW =
      Pattern.compile(
          "overflow|(?<!field value )out of range|failed to cast decimal value|could not cast value \\S+ to decimal"
              + "|could not convert string \"(-?[\\d.]+(e.?\\d+)?|-?inf|-?nan)\" to decimal");

  private DatabaseFaults() {}

  static AuException translate(SQLException fault) {
    if (fault.getSQLState() == null && fault.getCause() instanceof SQLException drivers) {
      // The pool wraps the driver's fault in words of its own.
      return translate(drivers);
    }
    String message = Objects.requireNonNullElse(fault.getMessage(), fault.toString());
    // Later lines quote the statement, which the user did not write.
    String first = message.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
    Matcher ours = OURS.matcher(first);
    if (ours.find()) {
      for (Category category : Category.values()) {
        if (category.sqlState().equals(ours.group(1))) {
          return new AuException(category, ours.group(2).strip(), fault);
        }
      }
    }
    Category category = category(Objects.requireNonNullElse(fault.getSQLState(), ""), first);
    return category == Category.DIVISION_BY_ZERO
        ? new AuException(category, "Division by zero", fault)
        : new AuException(category, "The database says: " + first, fault);
  }

  /** DuckDB gives no SQLSTATE. */
  private static Category category(String state, String message) {
    String words = message.toLowerCase(Locale.ROOT);
    if (state.equals(Category.DIVISION_BY_ZERO.sqlState()) || words.contains("division by zero")) {
      return Category.DIVISION_BY_ZERO;
    }
    if (state.equals(Category.OVERFLOW.sqlState()) || OVERFLOW.matcher(words).find()) {
      return Category.OVERFLOW;
    }
    if (state.startsWith("22") || words.matches("(conversion|invalid input) error.*")) {
      return Category.BAD_DATA;
    }
    return state.equals(Category.CANCELLED.sqlState()) ? Category.CANCELLED : Category.IO;
  }
}
