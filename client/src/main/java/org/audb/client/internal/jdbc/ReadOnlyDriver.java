package org.audb.client.internal.jdbc;

import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.avatica.UnregisteredDriver;
import org.audb.client.internal.value.Product;

/** The Avatica driver behind a public one, which thus loads nothing for other drivers' URLs. */
public abstract class ReadOnlyDriver extends UnregisteredDriver {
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
    return Product.URL_PREFIX;
  }
}
