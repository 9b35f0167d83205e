package org.audb.server.internal;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import org.apache.calcite.avatica.server.HttpServer;
import org.apache.calcite.avatica.server.ServerCustomizer;
import org.audb.client.internal.value.Product;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.jdbc.internal.session.Session;
import org.audb.jdbc.internal.source.Address;
import org.eclipse.jetty.server.ConnectionLimit;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** A running server of one source. */
public final class AuServer implements AutoCloseable {
  private static final int IDLE_THREAD_MILLIS = 1_000;
  private static final int STOP_MILLIS = 2_000;
  private static final int SPARE_THREADS = 32;
  private static final int SOCKETS_PER_CONNECTION = 4;
  private static final int SPARE_SOCKETS = 512;

  private final Endpoint endpoint;
  private final Clients clients;
  private final Workers workers;
  private final HttpServer http;
  private boolean closed;

  private AuServer(Endpoint endpoint, Clients clients, Workers workers, HttpServer http) {
    this.endpoint = endpoint;
    this.clients = clients;
    this.workers = workers;
    this.http = http;
  }

  /** Starts a server that keeps no log. */
  public static AuServer start(String source, Endpoint endpoint, ServerLimits limits)
      throws SQLException {
    return start(source, endpoint, limits, ServerLog.NONE);
  }

  /**
   * Starts to listen, once everything else has been found in order.
   *
   * @param source a SOURCE, whose options are the clients' defaults
   */
  public static AuServer start(String source, Endpoint endpoint, ServerLimits limits, ServerLog log)
      throws SQLException {
    InetAddress host = resolve(endpoint.host());
    if (!host.isLoopbackAddress() && endpoint.users() == null && !endpoint.allowAnonymous()) {
      throw new AuException(Category.IO, "Refusing to serve " + endpoint.host() + " without users");
    }
    Users users = endpoint.users() == null ? null : new Users(endpoint.users());
    HttpServer.Builder<Server> builder =
        HttpServer.Builder.<Server>newBuilder().withPort(endpoint.port());
    Endpoint.Keystore keystore = endpoint.keystore();
    if (keystore != null) {
      check(keystore);
      builder.withTLS(
          keystore.file().toFile(),
          keystore.password(),
          keystore.file().toFile(),
          keystore.password());
    }
    Clients clients = new Clients(Session.open(Address.parse(source, new Properties())), limits);
    Workers workers = new Workers(limits, clients::expire);
    ServerCustomizer<Server> customizer = jetty -> customize(jetty, host, limits);
    HttpServer http =
        builder
            .withHandler(
                new RequestHandler(
                    endpoint.serialization(),
                    users,
                    clients,
                    workers,
                    limits,
                    log.hiding(clients.source()::hide)))
            .withServerCustomizers(List.of(customizer), Server.class)
            .build();
    AuServer server = new AuServer(endpoint, clients, workers, http);
    try {
      http.start();
    } catch (RuntimeException e) {
      server.close();
      String place = HostAndPort.fromParts(endpoint.host(), endpoint.port()).toString();
      String reason = Throwables.getRootCause(e).getMessage();
      throw new AuException(Category.IO, "Cannot listen on " + place + ": " + reason, e);
    }
    return server;
  }

  public static InetAddress resolve(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new AuException(Category.IO, "Unknown host '" + host + "'", e);
    }
  }

  /** Where requests go, such as {@code http://127.0.0.1:8765}. */
  public String httpUrl() {
    String scheme = endpoint.keystore() == null ? "http://" : "https://";
    return scheme + HostAndPort.fromParts(publicName(), http.getPort());
  }

  /** An address that means every interface is of no use to a client. */
  private String publicName() {
    try {
      return resolve(endpoint.host()).isAnyLocalAddress()
          ? InetAddress.getLocalHost().getHostName()
          : endpoint.host();
    } catch (UnknownHostException nameless) {
      return "localhost";
    }
  }

  /** The URL for Avatica's stock driver. A user and password are still to be added. */
  public String jdbcUrl() {
    return stockUrl(httpUrl());
  }

  /** The URL for our own driver. */
  public String clientUrl() {
    return Product.URL_PREFIX + httpUrl();
  }

  /** Under the URLs for tools an answer is ordinary: the guess world, in the columns asked for. */
  public String clientUrlForTools() {
    return clientUrl() + ";result=guess";
  }

  public String jdbcUrlForTools() {
    return stockUrl(httpUrl() + "/?result=guess");
  }

  private String stockUrl(String address) {
    return "jdbc:avatica:remote:url="
        + address
        + ";serialization="
        + endpoint.serialization().name().toLowerCase(Locale.ROOT)
        + ";transparent_reconnection=true"
        + (endpoint.users() == null ? "" : ";authentication=BASIC");
  }

  public int openConnections() {
    return clients.count();
  }

  /** Cancels the queries that are running, and stops listening. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      workers.close();
      http.stop();
      try {
        clients.source().close();
      } catch (SQLException e) {
        String reason = clients.source().translate(e).getMessage();
        throw new AuException(Category.IO, "Cannot close the source: " + reason);
      }
    }
  }

  /** Left to itself, Avatica binds every interface. */
  private static void customize(Server jetty, InetAddress host, ServerLimits limits) {
    ((ServerConnector) jetty.getConnectors()[0]).setHost(host.getHostAddress());
    // A request waits for its query on a thread of this pool, so each connection must find one.
    QueuedThreadPool threads = (QueuedThreadPool) jetty.getThreadPool();
    threads.setMaxThreads(
        Math.max(threads.getMaxThreads(), 2 * limits.maxConnections() + SPARE_THREADS));
    threads.setIdleTimeout(IDLE_THREAD_MILLIS);
    jetty.addBean(
        new ConnectionLimit(
            SOCKETS_PER_CONNECTION * limits.maxConnections() + SPARE_SOCKETS, jetty));
    jetty.setStopTimeout(0);
    threads.setStopTimeout(STOP_MILLIS);
  }

  /** Jetty would start without a key, and fail at each handshake. */
  private static void check(Endpoint.Keystore keystore) {
    String problem = "Cannot use the keystore " + keystore + ": ";
    if (!Files.isRegularFile(keystore.file())) {
      throw new AuException(Category.IO, problem + "there is no such file");
    }
    try {
      KeyStore keys =
          KeyStore.getInstance(keystore.file().toFile(), keystore.password().toCharArray());
      for (String alias : Collections.list(keys.aliases())) {
        if (keys.isKeyEntry(alias)) {
          return;
        }
      }
    } catch (IOException | GeneralSecurityException e) {
      throw new AuException(Category.IO, problem + e.getMessage(), e);
    }
    throw new AuException(Category.IO, problem + "it holds no private key");
  }
}
