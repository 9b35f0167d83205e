package org.audb.database.internal.source;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A database's JDBC URL, and the login for it. It may hold a password, so it has no text form. */
public final class DatabaseUrl {
  private static final String POSTGRESQL = "jdbc:postgresql:";

  /** The form that PostgreSQL's own tools take: a login, the hosts, a database and parameters. */
  private static final Pattern URI =
      Pattern.compile("(?is)postgres(?:ql)?://(?:([^:/?]*)(?::([^/?]*))?@)?([^/?]*)/?(.*)");

  /** The drivers that have no settings after a semicolon, and would take one for part of a name. */
  private static final Pattern WITHOUT_SETTINGS =
      Pattern.compile("(?is)(jdbc:(postgresql|mariadb|mysql|sqlite)|postgres(ql)?):.*");

  private final String url;
  private final Properties properties;

  private DatabaseUrl(String url, Properties properties) {
    this.url = url;
    this.properties = properties;
  }

  /** Whether a SOURCE names a database. */
  public static boolean isDatabase(String source) {
    return source.regionMatches(true, 0, "jdbc:", 0, "jdbc:".length())
        || URI.matcher(source).matches();
  }

  /**
   * Whether a semicolon after this start of a URL can be the URL's own: in a setting or password.
   */
  public static boolean mayContinue(String start) {
    return !WITHOUT_SETTINGS.matcher(start).matches()
        || start.matches("(?is).*[?&]\\w*password=[^&]*")
        || start.matches("(?s)[^@]*//[^/@]*:[^/@]*[^\\d/@][^/@]*");
  }

  /**
   * Reads a JDBC URL or PostgreSQL's own form.
   *
   * @param given the user and password among these win over those before a host
   * @param environment its PGPASSWORD is PostgreSQL's password if no other is given
   */
  public static DatabaseUrl of(String source, Properties given, Map<String, String> environment) {
    Properties properties = new Properties();
    String url = source;
    Matcher uri = URI.matcher(source);
    if (uri.matches()) {
      putDecoded(properties, "user", uri.group(1));
      putDecoded(properties, "password", uri.group(2));
      String host = uri.group(3).replaceFirst("^(?=:|$)", "localhost");
      url = POSTGRESQL + "//" + host + "/" + uri.group(4);
    }
    properties.putAll(given);
    String password = environment.get("PGPASSWORD");
    if (url.startsWith(POSTGRESQL) && password != null && !password.isEmpty()) {
      // The driver prefers a password in the URL to this one.
      properties.putIfAbsent("password", password);
    }
    return new DatabaseUrl(url, properties);
  }

  public String url() {
    return url;
  }

  public Properties properties() {
    return properties;
  }

  private static void putDecoded(Properties properties, String name, @Nullable String value) {
    if (value != null && !value.isEmpty()) {
      // A plus is no space here, and a percent sign that starts no escape is itself.
      String escaped = value.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
      properties.setProperty(name, URLDecoder.decode(escaped, StandardCharsets.UTF_8));
    }
  }
}
