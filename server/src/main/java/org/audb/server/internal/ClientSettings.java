package org.audb.server.internal;

import java.sql.SQLException;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.audb.client.internal.value.SqlStates;
import org.audb.jdbc.internal.source.Option;
import org.audb.jdbc.internal.source.Options;

/** Decides which of a client's settings apply. No other ever reaches Calcite or a database. */
final class ClientSettings {
  private static final Set<Option> HARMLESS =
      EnumSet.of(Option.RESULT, Option.METHOD, Option.SCHEMA, Option.TIME_ZONE, Option.FETCH_SIZE);

  /** The operands of a schema, which Calcite also takes as properties. */
  private static final Pattern OPERAND = Pattern.compile("schema\\..*|directory|file|jdbcurl");

  private ClientSettings() {}

  /**
   * Tools send a user, a password and much else unasked, which is ignored. A setting that would
   * choose other data or another dialect is refused, since to ignore it would mislead.
   *
   * @param typed whether a person wrote these names, so that an unknown one is a slip
   */
  static Options apply(Options defaults, Map<String, String> asked, boolean typed)
      throws SQLException {
    Options options = defaults;
    for (Map.Entry<String, String> setting : asked.entrySet()) {
      String name = setting.getKey();
      Option option = Option.find(name);
      String allowed = "a client may set " + Option.list(HARMLESS);
      if (option != null && HARMLESS.contains(option)) {
        options = options.with(option, String.valueOf(setting.getValue()));
      } else if (option == null ? isCalcites(name) : !isLogin(option)) {
        throw SqlStates.of(SqlStates.REJECTED, "'" + name + "' is the server's to set; " + allowed);
      } else if (option == null && typed) {
        throw SqlStates.of(SqlStates.BAD_OPTION, "Unknown option '" + name + "'; " + allowed);
      }
    }
    return options;
  }

  private static boolean isLogin(Option option) {
    return option == Option.USER || option == Option.PASSWORD;
  }

  private static boolean isCalcites(String name) {
    String key = name.strip().replace("_", "").toLowerCase(Locale.ROOT);
    return OPERAND.matcher(key).matches()
        || Stream.of(CalciteConnectionProperty.values())
            .anyMatch(property -> property.camelName().equalsIgnoreCase(key));
  }
}
