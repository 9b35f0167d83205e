package org.audb.jdbc.internal.source;

import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.StringJoiner;
import org.audb.csv.internal.options.FileOption;
import org.jspecify.annotations.Nullable;

/** The options of a connection. Their names match whatever the case and underscores. */
public enum Option {
  RESULT("result", "How an uncertain answer is laid out", "bounds", "text", "guess"),
  METHOD("method", "Whether queries run here or inside the source database", "native", "rewrite"),
  SCHEMA("schema", "The schema in which tables are looked up"),
  TIME_ZONE("timeZone", "The zone in which java.sql dates and times are read and written"),
  FETCH_SIZE("fetch_size", "The fetch size that statements start with"),
  USER("user", "The user of a source database"),
  PASSWORD("password", "The password of a source database");

  private final String key;
  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> choices;

  Option(String key, String description, String... choices) {
    this.key = key;
    this.description = description;
    this.choices = List.of(choices);
  }

  public static @Nullable Option find(String name) {
    String wanted = name.strip().replace("_", "");
    for (Option option : values()) {
      if (option.key.replace("_", "").equalsIgnoreCase(wanted)) {
        return option;
      }
    }
    return null;
  }

  /** The names, for a message. */
  public static String list(Collection<Option> options) {
    StringJoiner names = new StringJoiner(", ");
    options.forEach(option -> names.add(option.key));
    return names.toString();
  }

  /** What a tool shows in its connection dialog. */
  public static DriverPropertyInfo[] describeAll(Properties given) {
    List<DriverPropertyInfo> all = new ArrayList<>();
    for (Option option : values()) {
      String value = given.getProperty(option.key, option.defaultValue());
      DriverPropertyInfo info = new DriverPropertyInfo(option.key, value);
      info.description = option.description;
      info.choices = option.choices.isEmpty() ? null : option.choices.toArray(String[]::new);
      all.add(info);
    }
    for (FileOption option : FileOption.values()) {
      DriverPropertyInfo info =
          new DriverPropertyInfo(option.key(), given.getProperty(option.key()));
      info.description = option.description();
      info.choices = option.isSwitch() ? new String[] {"true", "false"} : null;
      all.add(info);
    }
    return all.toArray(DriverPropertyInfo[]::new);
  }

  public String key() {
    return key;
  }

  @Nullable String defaultValue() {
    return choices.isEmpty() ? null : choices.get(0);
  }

  /** The value in its standard spelling. */
  String check(String value) throws SQLException {
    String text = value.strip();
    return switch (this) {
      case RESULT, METHOD -> {
        String choice = text.toLowerCase(Locale.ROOT);
        if (!choices.contains(choice)) {
          throw invalid(text, "one of " + String.join(", ", choices));
        }
        yield choice;
      }
      case TIME_ZONE -> {
        try {
          yield ZoneId.of(text, ZoneId.SHORT_IDS).getId();
        } catch (DateTimeException e) {
          throw invalid(text, "a zone such as UTC, Europe/Paris or +05:30");
        }
      }
      case FETCH_SIZE -> {
        if (!text.matches("[0-9]{1,9}")) {
          throw invalid(text, "a number of rows");
        }
        yield text;
      }
      case SCHEMA -> text;
      case USER, PASSWORD -> value;
    };
  }

  private SQLException invalid(String value, String expected) {
    return SqlErrors.of(
        SqlErrors.BAD_OPTION, "The option " + key + " cannot be '" + value + "': give " + expected);
  }
}
