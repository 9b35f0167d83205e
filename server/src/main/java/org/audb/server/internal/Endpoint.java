package org.audb.server.internal;

import java.nio.file.Path;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens, and for whom.
 *
 * @param port zero for any that is free
 * @param users the file of users, or null to ask for no password
 * @param allowAnonymous whether an address beyond this machine may go without users
 */
public record Endpoint(
    String host,
    int port,
    Serialization serialization,
    @Nullable Path users,
    boolean allowAnonymous,
    @Nullable Keystore keystore) {

  /** The key and certificate for TLS. */
  public record Keystore(Path file, String password) {
    @Override
    public String toString() {
      return file.toString();
    }
  }

  /** A free port of this machine, with no password and no TLS. */
  public static Endpoint local(Serialization serialization) {
    return new Endpoint("127.0.0.1", 0, serialization, null, false, null);
  }
}
