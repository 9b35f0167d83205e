package org.audb.jdbc.internal.source;

import java.io.File;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/**
 * A SOURCE with its options, as read from {@code SOURCE[;option=value]...}. It may hold passwords,
 * so it has no text form.
 */
public final class Address {
  public static final String PREFIX = "jdbc:audb:";

  private final String source;
  private final Options options;
  private final Properties others;

  private Address(String source, Options options, Properties others) {
    this.source = source;
    this.options = options;
    this.others = others;
  }

  /**
   * Takes options off the end. A path or a database's URL may hold semicolons of its own, so this
   * stops at a path that exists, and leaves a database the settings that are not ours.
   */
  public static Address parse(String text, Properties properties) throws SQLException {
    boolean database = isDatabase(text);
    Deque<Map.Entry<Option, String>> given = new ArrayDeque<>();
    String rest = text;
    String kept = "";
    for (int cut; (cut = rest.lastIndexOf(';')) >= 0 && !new File(rest).exists(); ) {
      String[] setting = rest.substring(cut + 1).split("=", 2);
      Option option = Option.find(setting[0]);
      if (option != null && setting.length == 2) {
        given.addFirst(Map.entry(option, setting[1]));
      } else if (database && !setting[0].isBlank()) {
        kept = rest.substring(cut) + kept;
      } else if (!setting[0].isBlank()) {
        throw notAnOption(setting[0].strip(), option != null);
      }
      rest = rest.substring(0, cut);
    }
    Options options = Options.DEFAULTS;
    Properties others = new Properties();
    for (String name : properties.stringPropertyNames()) {
      Option option = Option.find(name);
      if (option == null) {
        others.setProperty(name, properties.getProperty(name));
      } else {
        options = options.with(option, properties.getProperty(name));
      }
    }
    for (Map.Entry<Option, String> setting : given) {
      options = options.with(setting.getKey(), setting.getValue());
    }
    return new Address(rest + kept, options, others);
  }

  public String source() {
    return source;
  }

  public Options options() {
    return options;
  }

  public boolean isDatabase() {
    return isDatabase(source);
  }

  /** What a source database is given: the user, the password and all properties not ours. */
  public Properties databaseProperties() {
    Properties properties = new Properties();
    properties.putAll(others);
    for (Option option : List.of(Option.USER, Option.PASSWORD)) {
      String value = options.get(option);
      if (value != null) {
        properties.setProperty(option.key(), value);
      }
    }
    return properties;
  }

  private static boolean isDatabase(String source) {
    return source.regionMatches(true, 0, "jdbc:", 0, "jdbc:".length());
  }

  private static SQLException notAnOption(String name, boolean known) {
    String problem =
        known
            ? "The option " + name + " needs a value, as in " + name + "=..."
            : "Unknown option '"
                + name
                + "'; the options are "
                + Option.list(List.of(Option.values()));
    return SqlErrors.of(SqlErrors.BAD_OPTION, problem);
  }
}
