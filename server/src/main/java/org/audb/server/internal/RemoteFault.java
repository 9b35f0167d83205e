package org.audb.server.internal;

import java.sql.SQLException;
import java.util.Objects;
import org.apache.calcite.avatica.AvaticaSeverity;
import org.apache.calcite.avatica.remote.AvaticaRuntimeException;
import org.apache.calcite.avatica.remote.Service.ErrorResponse;
import org.audb.client.internal.value.SqlStates;
import org.audb.core.internal.runtime.AuException.Category;

/** A fault as a client gets it: a message and a SQLSTATE, and nothing of the server's stack. */
final class RemoteFault extends AvaticaRuntimeException {
  private static final long serialVersionUID = 1L;

  RemoteFault(String state, String message) {
    this(state, message, ErrorResponse.UNKNOWN_ERROR_CODE);
  }

  private RemoteFault(String state, String message, int code) {
    super(message, code, state, AvaticaSeverity.ERROR);
    setStackTrace(new StackTraceElement[0]);
  }

  static RemoteFault of(SQLException fault) {
    return new RemoteFault(
        Objects.requireNonNullElse(fault.getSQLState(), SqlStates.UNEXPECTED),
        String.valueOf(fault.getMessage()));
  }

  static RemoteFault limit(String message) {
    return new RemoteFault(Category.LIMIT.sqlState(), message);
  }

  /** The code is the one on which Avatica's driver opens its connection again. */
  static RemoteFault noConnection() {
    return new RemoteFault(
        SqlStates.NO_CONNECTION,
        "The connection has expired or was never opened. Connect again, or add"
            + " transparent_reconnection=true to the URL",
        ErrorResponse.MISSING_CONNECTION_ERROR_CODE);
  }

  @Override
  public String getMessage() {
    return getErrorMessage();
  }

  @Override
  @SuppressWarnings("OverrideThrowableToString") // Avatica's own ignores getMessage.
  public String toString() {
    return getErrorMessage();
  }
}
