package org.audb.client;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import org.audb.client.internal.remote.RemoteDriver;
import org.audb.client.internal.remote.ServerAddress;
import org.audb.client.internal.value.Product;
import org.audb.client.internal.value.SqlStates;
import org.jspecify.annotations.Nullable;

/**
 * The driver for URLs of the form {@code jdbc:audb:http://host:port[;option=value]...}, or {@code
 * https}. {@link DriverManager} finds it on the class path.
 *
 * <p>Options, the user and the password may also be given as connection properties; the URL wins.
 */
public final class ClientDriver implements Driver {
  static {
    try {
      register();
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** Makes a driver, for tools that do not use {@link DriverManager}. */
  public ClientDriver() {}

  /**
   * The full driver takes these URLs too. After a failure DriverManager tries the next driver, so
   * with both it would send each wrong password twice.
   */
  private static void register() throws SQLException {
    try {
      Class.forName("org.audb.jdbc.Driver");
    } catch (ClassNotFoundException onlyTheClient) {
      DriverManager.registerDriver(new ClientDriver());
    }
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    return acceptsURL(url) ? RemoteDriver.open(url, info == null ? new Properties() : info) : null;
  }

  @Override
  public boolean acceptsURL(@Nullable String url) throws SQLException {
    if (url == null) {
      throw SqlStates.of(SqlStates.CANNOT_OPEN, "The URL is null");
    }
    return ServerAddress.isOne(url);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties info) {
    return ServerAddress.describeOptions(info == null ? new Properties() : info);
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
