package org.audb.test.server;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Properties;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.audb.server.internal.AuServer;
import org.audb.server.internal.Endpoint;
import org.audb.server.internal.ServerLimits;

/**
 * One source, reached embedded, through our client, and through Avatica's driver in both its forms.
 */
final class Access implements AutoCloseable {
  /** A way to the source. */
  enum Way {
    EMBEDDED,
    CLIENT,
    PROTOBUF,
    JSON
  }

  private final String source;
  private final Map<Serialization, AuServer> servers = new EnumMap<>(Serialization.class);

  Access(Object source) {
    this.source = source.toString();
  }

  String url(Way way) throws SQLException {
    if (way == Way.EMBEDDED) {
      return "jdbc:audb:" + source;
    }
    // Our client must not mind which serialization the server was started with.
    Serialization form = way == Way.PROTOBUF ? Serialization.PROTOBUF : Serialization.JSON;
    if (!servers.containsKey(form)) {
      servers.put(form, AuServer.start(source, Endpoint.local(form), ServerLimits.DEFAULT));
    }
    return way == Way.CLIENT ? servers.get(form).clientUrl() : servers.get(form).jdbcUrl();
  }

  /** The URL that is printed for BI tools. */
  String urlForTools(Way way) throws SQLException {
    String plain = url(way);
    return switch (way) {
      case EMBEDDED -> plain + ";result=guess";
      case CLIENT -> servers.get(Serialization.JSON).clientUrlForTools();
      default -> servers.get(Serialization.valueOf(way.name())).jdbcUrlForTools();
    };
  }

  Connection connect(Way way, String... namesAndValues) throws SQLException {
    return connect(url(way), namesAndValues);
  }

  static Connection connect(String url, String... namesAndValues) throws SQLException {
    Properties properties = new Properties();
    for (int index = 0; index < namesAndValues.length; index += 2) {
      properties.setProperty(namesAndValues[index], namesAndValues[index + 1]);
    }
    return DriverManager.getConnection(url, properties);
  }

  @Override
  public void close() {
    servers.values().forEach(AuServer::close);
  }
}
