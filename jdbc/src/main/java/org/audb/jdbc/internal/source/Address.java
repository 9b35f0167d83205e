package org.audb.jdbc.internal.source;

import java.io.File;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.audb.core.internal.runtime.AuException;
import org.audb.csv.internal.options.FileOption;
import org.audb.csv.internal.options.FileSettings;
import org.audb.database.internal.source.DatabaseUrl;
import org.jspecify.annotations.Nullable;

/**
 * A SOURCE with its options, as read from {@code SOURCE[;option=value]...}. It may hold passwords,
 * so it has no text form.
 */
public final class Address {
  public static final String PREFIX = "jdbc:audb:";

  /** Stands for a semicolon in the value of a file option. */
  private static final String SEMICOLON = "%3B";

  private final String source;
  private final Options options;
  private final FileSettings files;
  private final Properties others;

  private Address(String source, Options options, FileSettings files, Properties others) {
    this.source = source;
    this.options = options;
    this.files = files;
    this.others = others;
  }

  /**
   * Takes options off the end. A path or a database's URL may hold semicolons of its own, so this
   * stops at a path that exists, and leaves a database the settings that are not ours.
   */
  public static Address parse(String text, Properties properties) throws SQLException {
    boolean database = DatabaseUrl.isDatabase(text);
    Deque<Map.Entry<Option, String>> given = new ArrayDeque<>();
    Deque<Map.Entry<FileOption, String>> forFiles = new ArrayDeque<>();
    String rest = text;
    String kept = "";
    for (int cut; (cut = rest.lastIndexOf(';')) >= 0 && !new File(rest).exists(); ) {
      String[] setting = rest.substring(cut + 1).split("=", 2);
      Option option = Option.find(setting[0]);
      FileOption fileOption = fileOption(text, setting[0]);
      if (option != null && setting.length == 2) {
        given.addFirst(Map.entry(option, setting[1]));
      } else if (fileOption != null && setting.length == 2) {
        boolean cutOff =
            fileOption == FileOption.SEPARATOR
                && setting[1].isEmpty()
                && rest.length() < text.length();
        forFiles.addFirst(Map.entry(fileOption, cutOff ? ";" : setting[1].replace(SEMICOLON, ";")));
      } else if (database && !setting[0].isBlank() && belongsToUrl(rest, cut)) {
        kept = rest.substring(cut) + kept;
      } else if (!setting[0].isBlank()) {
        throw notAnOption(setting[0].strip(), option != null || fileOption != null);
      }
      rest = rest.substring(0, cut);
    }
    Options options = Options.DEFAULTS;
    FileSettings files = FileSettings.NONE;
    Properties others = new Properties();
    for (String name : properties.stringPropertyNames()) {
      Option option = Option.find(name);
      FileOption fileOption = fileOption(text, name);
      if (fileOption != null) {
        files = with(files, fileOption, properties.getProperty(name));
      } else if (option == null) {
        others.setProperty(name, properties.getProperty(name));
      } else {
        options = options.with(option, properties.getProperty(name));
      }
    }
    for (Map.Entry<Option, String> setting : given) {
      options = options.with(setting.getKey(), setting.getValue());
    }
    for (Map.Entry<FileOption, String> setting : forFiles) {
      files = with(files, setting.getKey(), setting.getValue());
    }
    return new Address(rest + kept, options, files, others);
  }

  /** Whether a SOURCE takes a file option. A database keeps names such as encoding for itself. */
  public static boolean takes(String source, FileOption option) {
    return !DatabaseUrl.isDatabase(source) || option == FileOption.FIND_BOUNDS;
  }

  /** A file option as it is put at the end of a SOURCE. */
  public static String setting(FileOption option, String value) {
    return ";" + option.key() + "=" + value.replace(";", SEMICOLON);
  }

  private static @Nullable FileOption fileOption(String source, String name) {
    FileOption option = FileOption.find(name);
    return option != null && takes(source, option) ? option : null;
  }

  private static FileSettings with(FileSettings files, FileOption option, String value)
      throws SQLException {
    try {
      return files.with(option, value);
    } catch (AuException wrong) {
      throw SqlErrors.wrap(
          SqlErrors.BAD_OPTION, String.valueOf(wrong.getMessage()), wrong, Secrets.NONE);
    }
  }

  public FileSettings files() {
    return files;
  }

  public String source() {
    return source;
  }

  public Options options() {
    return options;
  }

  public boolean isDatabase() {
    return DatabaseUrl.isDatabase(source);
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

  /** A name may hold a semicolon too, but hardly one that a word and an equals sign follow. */
  private static boolean belongsToUrl(String url, int cut) {
    return !url.substring(cut + 1).matches("(?s)\\s*\\w+\\s*=.*")
        || DatabaseUrl.mayContinue(url.substring(0, cut));
  }

  private static SQLException notAnOption(String name, boolean known) {
    String problem =
        known
            ? "The option " + name + " needs a value, as in " + name + "=..."
            : "Unknown option '"
                + name
                + "'; the options are "
                + Option.list(List.of(Option.values()))
                + ", and for files "
                + String.join(", ", Stream.of(FileOption.values()).map(FileOption::key).toList());
    return SqlErrors.of(SqlErrors.BAD_OPTION, problem);
  }
}
