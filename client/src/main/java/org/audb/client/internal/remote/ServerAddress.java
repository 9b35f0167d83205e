package org.audb.client.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TimeZone;
import java.util.regex.Pattern;
import org.audb.client.internal.value.Product;
import org.audb.client.internal.value.SqlStates;
import org.jspecify.annotations.Nullable;

/**
 * A URL {@code jdbc:audb:http://host:port[;option=value]...} with its properties. Names match
 * whatever the case and underscores. It may hold passwords, so it has no text form.
 */
public final class ServerAddress {
  private static final Pattern START =
      Pattern.compile(Product.URL_PREFIX + "https?://", Pattern.CASE_INSENSITIVE);
  private static final Pattern SECRET = Pattern.compile("password|passwd|pwd|secret|token");

  /** These are for the client alone. The server checks all others. */
  private static final Set<String> LOCAL =
      Set.of("user", "password", "truststore", "truststorepassword", "logintimeout", "fetchsize");

  private static final List<List<String>> DESCRIBED =
      List.of(
          List.of("result", "How an uncertain answer is laid out", "bounds", "text", "guess"),
          List.of("method", "Where the server runs queries", "native", "rewrite"),
          List.of("schema", "The schema in which tables are looked up"),
          List.of("timeZone", "The zone in which java.sql dates and times are read and written"),
          List.of("fetch_size", "The fetch size that statements start with"),
          List.of("user", "The user, if the server has users"),
          List.of("password", "That user's password"),
          List.of("truststore", "A PKCS12 or JKS file with the certificates to trust"),
          List.of("truststore_password", "The password of that file"),
          List.of("loginTimeout", "How many seconds to wait for a connection"));

  private final URI base;
  private final Map<String, String> values = new HashMap<>();
  private final Map<String, String> urlOptions = new LinkedHashMap<>();
  private final Map<String, String> properties = new HashMap<>();

  ServerAddress(String url, Properties given) throws SQLException {
    String[] parts = url.substring(Product.URL_PREFIX.length()).split(";", -1);
    base = parse(parts[0].strip());
    for (String name : given.stringPropertyNames()) {
      take(name, given.getProperty(name), properties);
    }
    for (int index = 1; index < parts.length; index++) {
      String[] setting = parts[index].split("=", 2);
      if (setting.length == 2) {
        take(setting[0].strip(), setting[1], urlOptions);
      } else if (!setting[0].isBlank()) {
        // It is not quoted, since it may be the rest of a password.
        throw SqlStates.of(
            SqlStates.BAD_OPTION, "Option " + index + " of the URL needs the form name=value");
      }
    }
  }

  /** Whether a JDBC URL is that of a server. */
  public static boolean isOne(String url) {
    return START.matcher(url).lookingAt();
  }

  /** What a tool shows in its connection dialog. */
  public static DriverPropertyInfo[] describeOptions(Properties given) {
    DriverPropertyInfo[] all = new DriverPropertyInfo[DESCRIBED.size()];
    for (int index = 0; index < all.length; index++) {
      List<String> words = DESCRIBED.get(index);
      all[index] = new DriverPropertyInfo(words.get(0), given.getProperty(words.get(0)));
      all[index].description = words.get(1);
      all[index].choices = words.size() == 2 ? null : words.stream().skip(2).toArray(String[]::new);
    }
    return all;
  }

  /** Such as {@code http://127.0.0.1:8765}. */
  String server() {
    return base.getScheme() + "://" + base.getRawAuthority();
  }

  /** The JDBC URL, without the options that are the client's own. */
  String shownUrl() {
    StringBuilder url = new StringBuilder(Product.URL_PREFIX).append(base);
    urlOptions.forEach((name, value) -> url.append(';').append(name).append('=').append(value));
    return url.toString();
  }

  /**
   * Where requests go. The URL's options ride along, so that the server can find a misspelt one.
   */
  URI endpoint() {
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    if (base.getRawQuery() != null) {
      query.add(base.getRawQuery());
    }
    urlOptions.forEach(
        (name, value) ->
            query.add(URLEncoder.encode(name, UTF_8) + "=" + URLEncoder.encode(value, UTF_8)));
    return URI.create(server() + (base.getRawPath().isEmpty() ? "/" : base.getRawPath()) + query);
  }

  /** The properties for the server, which ignores those that it does not know. */
  Map<String, String> properties() {
    return properties;
  }

  @Nullable String get(String name) {
    return values.get(key(name));
  }

  int number(String name, int otherwise) throws SQLException {
    String value = get(name);
    if (value != null && !value.strip().matches("[0-9]{1,9}")) {
      throw invalid(name, value, "a whole number");
    }
    return value == null ? otherwise : Integer.parseInt(value.strip());
  }

  TimeZone timeZone() throws SQLException {
    String zone = get("timeZone");
    try {
      return zone == null
          ? TimeZone.getDefault()
          : TimeZone.getTimeZone(ZoneId.of(zone.strip(), ZoneId.SHORT_IDS));
    } catch (DateTimeException e) {
      throw invalid("timeZone", String.valueOf(zone), "a zone such as UTC, Europe/Paris or +05:30");
    }
  }

  /** Tools send an empty value for a field left blank, so that changes nothing. */
  private void take(String name, String value, Map<String, String> forServer) {
    // The names that Avatica's own driver has for the login work too.
    String key = key(name).replaceFirst("^avatica(?=user$|password$)", "");
    if (!value.isEmpty()) {
      values.put(key, value);
      if (!LOCAL.contains(key) && !SECRET.matcher(key).find()) {
        forServer.put(name, value);
      }
    }
  }

  private static String key(String name) {
    return name.replace("_", "").toLowerCase(Locale.ROOT);
  }

  private static URI parse(String text) throws SQLException {
    String advice = "; write it as http://host:port, and the login as user and password";
    try {
      URI uri = new URI(text);
      if (uri.getRawAuthority() != null && !text.contains("@") && uri.getPort() <= 0xFFFF) {
        return uri;
      }
    } catch (URISyntaxException e) {
      throw SqlStates.of(
          SqlStates.CANNOT_OPEN, "The server's address is malformed: " + e.getReason() + advice);
    }
    throw SqlStates.of(SqlStates.CANNOT_OPEN, "The server's address is malformed" + advice);
  }

  private static SQLException invalid(String name, String value, String expected) {
    return SqlStates.of(
        SqlStates.BAD_OPTION,
        "The option " + name + " cannot be '" + value + "': give " + expected);
  }
}
