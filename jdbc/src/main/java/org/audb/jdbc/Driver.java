package org.audb.jdbc;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import org.audb.client.internal.remote.RemoteDriver;
import org.audb.client.internal.remote.ServerAddress;
import org.audb.client.internal.value.Product;
import org.audb.jdbc.internal.driver.EmbeddedDriver;
import org.audb.jdbc.internal.source.Address;
import org.audb.jdbc.internal.source.Option;
import org.jspecify.annotations.Nullable;

/**
 * The driver for URLs of the form {@code jdbc:audb:SOURCE[;option=value]...}. {@link DriverManager}
 * finds it on the class path.
 *
 * <p>SOURCE is a folder, a CSV file, a Calcite model file, the JDBC URL of a database, the {@code
 * http://} or {@code https://} address of a server, or {@code mem:} to start with no tables.
 * Options may also be given as connection properties; the URL wins.
 */
public final class Driver implements java.sql.Driver {
  static {
    try {
      DriverManager.registerDriver(new Driver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** Makes a driver, for tools that do not use {@link DriverManager}. */
  public Driver() {}

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    Properties properties = info == null ? new Properties() : info;
    return ServerAddress.isOne(url)
        ? RemoteDriver.open(url, properties)
        : EmbeddedDriver.open(url, properties);
  }

  @Override
  public boolean acceptsURL(@Nullable String url) throws SQLException {
    if (url == null) {
      throw new SQLException("The URL is null", "08001");
    }
    return url.regionMatches(true, 0, Address.PREFIX, 0, Address.PREFIX.length());
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(@Nullable String url, @Nullable Properties info) {
    Properties given = info == null ? new Properties() : info;
    return url != null && ServerAddress.isOne(url)
        ? ServerAddress.describeOptions(given)
        : Option.describeAll(given);
  }

  @Override
  public int getMajorVersion() {
    return Product.versionPart(0);
  }

  @Override
  public int getMinorVersion() {
    return Product.versionPart(1);
  }

  /** False, because the driver is read-only. */
  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException("The driver does not log");
  }
}
