package org.audb.client.internal.remote;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.audb.client.internal.jdbc.ReadOnlyDriver;

/** Opens connections whose queries run in a server. */
public final class RemoteDriver extends ReadOnlyDriver {
  private static final RemoteDriver INSTANCE = new RemoteDriver();

  private RemoteDriver() {}

  /** Connects to a URL for which {@link ServerAddress#isOne} holds. */
  public static Connection open(String url, Properties properties) throws SQLException {
    ServerAddress address = new ServerAddress(url, properties);
    Properties settings = new Properties();
    int fetchSize = address.number("fetch_size", AvaticaStatement.DEFAULT_FETCH_SIZE);
    settings.setProperty("fetch_size", String.valueOf(fetchSize));
    String user = address.get("user");
    if (user != null) {
      settings.setProperty("user", user);
    }
    return new RemoteConnection(INSTANCE, address, settings);
  }

  @Override
  public Meta createMeta(AvaticaConnection connection) {
    return new RemoteCatalog(connection);
  }
}
