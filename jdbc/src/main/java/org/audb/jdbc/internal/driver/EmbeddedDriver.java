package org.audb.jdbc.internal.driver;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.UnregisteredDriver;
import org.audb.jdbc.internal.session.Session;
import org.audb.jdbc.internal.source.Address;
import org.audb.jdbc.internal.source.Option;
import org.audb.jdbc.internal.source.Options;
import org.audb.jdbc.internal.source.Product;

/** The Avatica driver behind the public one, which thus loads nothing for other drivers' URLs. */
public final class EmbeddedDriver extends UnregisteredDriver {
  private static final EmbeddedDriver INSTANCE = new EmbeddedDriver();

  private EmbeddedDriver() {}

  /** Connects to a URL that starts with {@link Address#PREFIX}. */
  public static Connection open(String url, Properties properties) throws SQLException {
    Address address = Address.parse(url.substring(Address.PREFIX.length()), properties);
    Options options = address.options();
    Session session = Session.open(address);
    // Avatica is shown only what it reads, and so never a password or a class to load.
    Properties settings = new Properties();
    for (Option option : List.of(Option.FETCH_SIZE, Option.USER)) {
      String value = options.get(option);
      if (value != null) {
        settings.setProperty(option.key(), value);
      }
    }
    return new AuConnection(INSTANCE, INSTANCE.factory, url, settings, session);
  }

  @Override
  protected AvaticaFactory createFactory() {
    return new AuFactory();
  }

  @Override
  protected DriverVersion createDriverVersion() {
    int major = Product.versionPart(0);
    int minor = Product.versionPart(1);
    return new DriverVersion(
        Product.DRIVER_NAME,
        Product.VERSION,
        Product.NAME,
        Product.VERSION,
        false,
        major,
        minor,
        major,
        minor);
  }

  @Override
  protected String getConnectStringPrefix() {
    return Address.PREFIX;
  }

  @Override
  public Meta createMeta(AvaticaConnection connection) {
    return new EmbeddedMeta(connection);
  }
}
