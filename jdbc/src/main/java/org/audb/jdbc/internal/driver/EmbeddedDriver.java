package org.audb.jdbc.internal.driver;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.Meta;
import org.audb.client.internal.jdbc.ReadOnlyDriver;
import org.audb.jdbc.internal.session.Session;
import org.audb.jdbc.internal.source.Address;
import org.audb.jdbc.internal.source.Option;
import org.audb.jdbc.internal.source.Options;
import org.audb.jdbc.internal.source.Secrets;

/** Opens connections that run their queries in this process. */
public final class EmbeddedDriver extends ReadOnlyDriver {
  private static final EmbeddedDriver INSTANCE = new EmbeddedDriver();

  private EmbeddedDriver() {}

  /** Connects to a URL that starts with {@link Address#PREFIX}. */
  public static Connection open(String url, Properties properties) throws SQLException {
    Address address = Address.parse(url.substring(Address.PREFIX.length()), properties);
    Options options = address.options();
    Session session = Session.open(address);
    Properties settings = new Properties();
    for (Option option : List.of(Option.FETCH_SIZE, Option.USER)) {
      String value = options.get(option);
      if (value != null) {
        settings.setProperty(option.key(), value);
      }
    }
    return new AuConnection(
        INSTANCE, Secrets.in(url, new Properties()).hide(url), settings, session);
  }

  @Override
  public Meta createMeta(AvaticaConnection connection) {
    return new EmbeddedMeta(connection);
  }
}
