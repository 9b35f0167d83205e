package org.audb.jdbc.internal.source;

import com.google.common.base.Throwables;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.util.List;
import java.util.Objects;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/** Makes the exceptions that JDBC callers see: one message, the right class and a SQLSTATE. */
public final class SqlErrors {
  public static final String MISSING_PARAMETER = "07001";
  public static final String BAD_INDEX = "07009";
  public static final String CANNOT_OPEN = "08001";
  public static final String REJECTED = "08004";
  public static final String BAD_CONVERSION = "22018";
  public static final String BAD_CURSOR = "24000";
  public static final String READ_ONLY = "25006";
  public static final String UNKNOWN_SCHEMA = "3F000";
  public static final String UNKNOWN_COLUMN = "42S22";
  public static final String BAD_OPTION = "HY024";
  public static final String UNEXPECTED = "HY000";

  private SqlErrors() {}

  public static SQLException of(Category category, String message) {
    return of(category.sqlState(), message);
  }

  public static SQLException of(String state, String message) {
    if (state.equals(Category.TIMEOUT.sqlState())) {
      return new SQLTimeoutException(message, state);
    }
    return switch (state.substring(0, 2)) {
      case "08" -> new SQLNonTransientConnectionException(message, state);
      case "0A" -> new SQLFeatureNotSupportedException(message, state);
      case "22" -> new SQLDataException(message, state);
      case "42" -> new SQLSyntaxErrorException(message, state);
      default -> new SQLException(message, state);
    };
  }

  public static SQLException readOnly() {
    return of(READ_ONLY, "AU-DB is read-only: it runs queries, and no updates");
  }

  /** Whatever a query threw, told by the innermost fault that was written for the user. */
  public static SQLException translate(Throwable fault, Secrets secrets) {
    List<Throwable> chain = Throwables.getCausalChain(fault);
    for (Throwable link : chain) {
      if (link instanceof AuException ours) {
        return wrap(ours.category().sqlState(), message(ours), fault, secrets);
      } else if (link instanceof SQLException theirs) {
        String state = theirs.getSQLState();
        boolean valid = state != null && state.length() == UNEXPECTED.length();
        return wrap(
            valid ? Objects.requireNonNull(state) : UNEXPECTED, message(theirs), fault, secrets);
      } else if (link instanceof OutOfMemoryError) {
        return wrap(Category.LIMIT.sqlState(), "The query ran out of memory", fault, secrets);
      } else if (link instanceof StackOverflowError) {
        return wrap(Category.LIMIT.sqlState(), "The query is nested too deeply", fault, secrets);
      }
    }
    return wrap(UNEXPECTED, "Unexpected " + chain.get(chain.size() - 1), fault, secrets);
  }

  /** The cause is left off if its stack trace would show a password. */
  static SQLException wrap(String state, String message, Throwable cause, Secrets secrets) {
    SQLException error = of(state, secrets.hide(message));
    if (!secrets.appearIn(Throwables.getStackTraceAsString(cause))) {
      error.initCause(cause);
    }
    return error;
  }

  static String message(Throwable fault) {
    return Objects.requireNonNullElseGet(fault.getMessage(), fault::toString);
  }
}
