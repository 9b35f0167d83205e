package org.audb.jdbc.internal.source;

import com.google.common.base.Throwables;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.audb.client.internal.value.SqlStates;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/** Makes the exceptions that JDBC callers see: one message, the right class and a SQLSTATE. */
public final class SqlErrors {
  public static final String CANNOT_OPEN = SqlStates.CANNOT_OPEN;
  public static final String UNKNOWN_SCHEMA = "3F000";
  public static final String BAD_OPTION = SqlStates.BAD_OPTION;
  private static final String UNEXPECTED = SqlStates.UNEXPECTED;

  private SqlErrors() {}

  public static SQLException of(Category category, String message) {
    return of(category.sqlState(), message);
  }

  public static SQLException of(String state, String message) {
    return SqlStates.of(state, message);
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
