package org.audb.server.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import javax.servlet.http.HttpServletRequest;
import org.apache.calcite.avatica.Meta;
import org.audb.client.internal.remote.PackedRows;
import org.audb.client.internal.remote.Protocol;
import org.audb.client.internal.value.SqlStates;
import org.audb.jdbc.internal.source.Options;
import org.eclipse.jetty.util.MultiMap;
import org.eclipse.jetty.util.UrlEncoded;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a request, and what it asks for outside its body.
 *
 * @param user empty if the server has no users
 * @param addressOptions the options in the query part of the HTTP address
 * @param ours whether it is our own client, which alone sends the rest: see {@link Protocol}
 * @param timeout zero for none, and likewise {@code maxRows}
 */
record Caller(
    String address,
    String user,
    Map<String, String> addressOptions,
    boolean ours,
    @Nullable String schema,
    Duration timeout,
    long maxRows,
    boolean whole) {

  static Caller of(HttpServletRequest request, String user) {
    String schema = request.getHeader(Protocol.SCHEMA);
    try {
      return new Caller(
          request.getRemoteAddr(),
          user,
          queryOptions(request),
          request.getHeader(Protocol.CLIENT) != null,
          schema == null ? null : URLDecoder.decode(schema, UTF_8),
          Duration.ofSeconds(number(request, Protocol.TIMEOUT)),
          number(request, Protocol.MAX_ROWS),
          Boolean.parseBoolean(request.getHeader(Protocol.WHOLE)));
    } catch (IllegalArgumentException e) {
      throw Codec.malformed();
    }
  }

  /** The server's options, with those that the client asks for. */
  Options options(Options defaults, @Nullable Map<String, String> properties) throws SQLException {
    Options asked =
        ClientSettings.apply(
            defaults, properties == null ? Map.of() : properties, /* typed= */ false);
    return ClientSettings.apply(asked, addressOptions, /* typed= */ ours);
  }

  /** A frame of a query's result, as this caller reads it. */
  Meta.Frame encode(Meta.Frame frame) {
    return ours ? PackedRows.pack(frame) : frame;
  }

  /** A client can shorten the server's time limit, but not lengthen it. */
  Duration timeLimit(Duration servers) {
    boolean shorter = !timeout.isZero() && (servers.isZero() || timeout.compareTo(servers) < 0);
    return shorter ? timeout : servers;
  }

  private static long number(HttpServletRequest request, String header) {
    String text = request.getHeader(header);
    return text == null ? 0 : Math.max(0, Long.parseLong(text));
  }

  /** Avatica's driver keeps its URL's options to itself, but those in the HTTP address arrive. */
  private static Map<String, String> queryOptions(HttpServletRequest request) {
    MultiMap<String> given = new MultiMap<>();
    try {
      if (request.getQueryString() != null) {
        UrlEncoded.decodeUtf8To(request.getQueryString(), given);
      }
    } catch (IllegalArgumentException e) {
      throw new RemoteFault(SqlStates.BAD_OPTION, "The options after ? in the URL are malformed");
    }
    Map<String, String> options = new HashMap<>();
    given.forEach((name, values) -> options.put(name, values.get(values.size() - 1)));
    return options;
  }
}
