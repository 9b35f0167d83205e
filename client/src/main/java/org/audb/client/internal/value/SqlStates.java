package org.audb.client.internal.value;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;

/** The SQLSTATEs that the drivers raise themselves, and the class of exception for each state. */
public final class SqlStates {
  public static final String WARNING = "01000";
  public static final String MISSING_PARAMETER = "07001";
  public static final String BAD_INDEX = "07009";
  public static final String CANNOT_OPEN = "08001";
  public static final String NO_CONNECTION = "08003";
  public static final String REJECTED = "08004";
  public static final String CONNECTION_LOST = "08006";
  public static final String UNSUPPORTED = "0A000";
  public static final String OVERFLOW = "22003";
  public static final String BAD_CONVERSION = "22018";
  public static final String BAD_CURSOR = "24000";
  public static final String READ_ONLY = "25006";
  public static final String BAD_LOGIN = "28000";
  public static final String UNKNOWN_COLUMN = "42S22";
  public static final String CANCELLED = "57014";
  public static final String UNEXPECTED = "HY000";
  public static final String BAD_OPTION = "HY024";
  public static final String TIMEOUT = "HYT00";

  private SqlStates() {}

  public static SQLException of(String state, String message) {
    if (state.equals(TIMEOUT)) {
      return new SQLTimeoutException(message, state);
    }
    return switch (state.substring(0, 2)) {
      case "08" -> new SQLNonTransientConnectionException(message, state);
      case "0A" -> new SQLFeatureNotSupportedException(message, state);
      case "22" -> new SQLDataException(message, state);
      case "28" -> new SQLInvalidAuthorizationSpecException(message, state);
      case "42" -> new SQLSyntaxErrorException(message, state);
      default -> new SQLException(message, state);
    };
  }

  public static SQLException of(String state, String message, Throwable cause) {
    SQLException error = of(state, message);
    error.initCause(cause);
    return error;
  }

  public static SQLException readOnly() {
    return of(READ_ONLY, "AU-DB is read-only: it runs queries, and no updates");
  }

  public static SQLException cancelled() {
    return of(CANCELLED, "The query was cancelled");
  }
}
