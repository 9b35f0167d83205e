package org.audb.server.internal;

import java.sql.SQLException;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.audb.jdbc.internal.source.Option;
import org.audb.jdbc.internal.source.Options;
import org.audb.jdbc.internal.source.SqlErrors;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a request.
 *
 * @param user empty if the server has no users
 * @param addressOptions the options in the query part of the HTTP address
 */
record Caller(String user, Map<String, String> addressOptions) {
  private static final Set<Option> HARMLESS =
      EnumSet.of(Option.RESULT, Option.METHOD, Option.SCHEMA, Option.TIME_ZONE, Option.FETCH_SIZE);

  /** The server's options, with those that the client asks for. */
  Options options(Options defaults, @Nullable Map<String, String> properties) throws SQLException {
    return apply(apply(defaults, properties == null ? Map.of() : properties), addressOptions);
  }

  private static Options apply(Options defaults, Map<String, String> asked) throws SQLException {
    Options options = defaults;
    for (Map.Entry<String, String> setting : asked.entrySet()) {
      Option option = Option.find(setting.getKey());
      if (HARMLESS.contains(option) && option != null) {
        options = options.with(option, String.valueOf(setting.getValue()));
      } else if (option == null && !setting.getKey().equalsIgnoreCase("ApplicationName")) {
        throw SqlErrors.of(
            SqlErrors.REJECTED,
            "A client may not set '" + setting.getKey() + "'; it may set " + Option.list(HARMLESS));
      }
      // Tools send a user, a password and their own name unasked. None of them is used.
    }
    return options;
  }
}
