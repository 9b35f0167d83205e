package org.audb.client.internal.remote;

import java.io.File;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.sql.SQLException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.audb.client.internal.value.SqlStates;
import org.jspecify.annotations.Nullable;

/** TLS with a certificate that Java does not trust by itself. The host name is still checked. */
final class TrustStores {
  private TrustStores() {}

  static SSLSocketFactory sockets(String file, @Nullable String password) throws SQLException {
    String problem = "Cannot use the truststore " + file + ": ";
    if (!new File(file).isFile()) {
      throw SqlStates.of(SqlStates.CANNOT_OPEN, problem + "there is no such file");
    }
    try {
      KeyStore store =
          KeyStore.getInstance(new File(file), password == null ? null : password.toCharArray());
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (IOException | GeneralSecurityException e) {
      throw SqlStates.of(SqlStates.CANNOT_OPEN, problem + e.getMessage(), e);
    }
  }
}
