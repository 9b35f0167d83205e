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
import org.audb.server.internal.Limits;

/** One source, reached in each of three ways. The remote two use Avatica's stock driver. */
final class Access implements AutoCloseable {
  /** A way to the source. */
  enum Way {
    EMBEDDED,
    PROTOBUF,
    JSON
  }

  private final String source;
  private final Map<Way, AuServer> servers = new EnumMap<>(Way.class);

  Access(Object source) {
    this.source = source.toString();
  }

  String url(Way way) throws SQLException {
    if (way == Way.EMBEDDED) {
      return "jdbc:audb:" + source;
    }
    if (!servers.containsKey(way)) {
      Endpoint endpoint = Endpoint.local(Serialization.valueOf(way.name()));
      servers.put(way, AuServer.start(source, endpoint, Limits.DEFAULT));
    }
    return servers.get(way).jdbcUrl();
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
