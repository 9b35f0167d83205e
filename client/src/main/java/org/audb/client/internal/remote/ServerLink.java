package org.audb.client.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import org.apache.calcite.avatica.remote.Service;
import org.apache.calcite.avatica.remote.Service.ErrorResponse;
import org.audb.client.internal.value.Product;
import org.audb.client.internal.value.SqlStates;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP side of one connection. Safe across threads. It uses the JDK's oldest HTTP client, which
 * starts no thread of its own and is in every runtime that a tool may bundle.
 */
final class ServerLink {
  /** How long to wait for an answer that needs no work. */
  static final Duration BRIEF = Duration.ofSeconds(5);

  private static final int USUAL_LOGIN_SECONDS = 30;

  /**
   * How a request is sent.
   *
   * @param patience how long to wait for the answer; zero is for ever
   * @param onStart is given the exchange, which another thread can then break off
   */
  record Manner(Map<String, String> headers, Duration patience, Consumer<Runnable> onStart) {
    static Manner within(Duration patience) {
      return new Manner(Map.of(), patience, breakOff -> {});
    }
  }

  private final ServerAddress address;
  private final URI endpoint;
  private final String id;
  private final Duration loginTime;
  private final @Nullable SSLSocketFactory sockets;
  private volatile boolean everReached;

  ServerLink(ServerAddress address, String id) throws SQLException {
    int seconds = address.number("loginTimeout", DriverManager.getLoginTimeout());
    String truststore = address.get("truststore");
    this.address = address;
    this.endpoint = address.endpoint();
    this.id = id;
    this.loginTime = Duration.ofSeconds(seconds > 0 ? seconds : USUAL_LOGIN_SECONDS);
    this.sockets =
        truststore == null
            ? null
            : TrustStores.sockets(truststore, address.get("truststore_password"));
  }

  Duration loginTime() {
    return loginTime;
  }

  void open() throws SQLException {
    requireNoError(post(opening(), Manner.within(loginTime)));
  }

  /** Opens the connection again if the server has forgotten it, as after a restart. */
  <T> T ask(Service.Request request, Class<T> answer, Manner manner) throws SQLException {
    Service.Response response = post(request, manner);
    if (response instanceof ErrorResponse error
        && error.errorCode == ErrorResponse.MISSING_CONNECTION_ERROR_CODE) {
      requireNoError(post(opening(), manner));
      response = post(request, manner);
    }
    requireNoError(response);
    return answer.cast(response);
  }

  /** Tells the server to let go of something, which it would in time do anyway. */
  boolean tell(Service.Request request) {
    try {
      return !(post(request, Manner.within(BRIEF)) instanceof ErrorResponse);
    } catch (SQLException unreachable) {
      return false;
    }
  }

  private Service.Request opening() {
    return new Service.OpenConnectionRequest(id, address.properties());
  }

  private static void requireNoError(Service.Response response) throws SQLException {
    if (response instanceof ErrorResponse error) {
      boolean valid = error.sqlState != null && error.sqlState.matches("(?!00)[0-9A-Z]{5}");
      throw SqlStates.of(
          valid ? error.sqlState : SqlStates.UNEXPECTED, String.valueOf(error.errorMessage));
    }
  }

  private Service.Response post(Service.Request request, Manner manner) throws SQLException {
    try {
      HttpURLConnection http = prepare(manner);
      manner.onStart().accept(http::disconnect);
      try (OutputStream out = http.getOutputStream()) {
        out.write(Envelopes.seal(request));
      }
      int status = http.getResponseCode();
      byte[] body;
      try (InputStream in =
          status < HttpURLConnection.HTTP_BAD_REQUEST
              ? http.getInputStream()
              : http.getErrorStream()) {
        body = in == null ? new byte[0] : in.readAllBytes();
      }
      check(status, http.getHeaderField(Protocol.SERVER) != null);
      everReached = true;
      return Envelopes.open(body);
    } catch (IOException e) {
      throw failure(reason(e), e);
    }
  }

  private HttpURLConnection prepare(Manner manner) throws IOException {
    HttpURLConnection http = (HttpURLConnection) endpoint.toURL().openConnection();
    if (sockets != null && http instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(sockets);
    }
    Duration patience = manner.patience();
    boolean hurried = !patience.isZero() && patience.compareTo(loginTime) < 0;
    http.setConnectTimeout(millis(hurried ? patience : loginTime));
    http.setReadTimeout(millis(patience));
    // A redirect would take the password elsewhere.
    http.setInstanceFollowRedirects(false);
    http.setUseCaches(false);
    http.setDoOutput(true);
    http.setRequestProperty("Content-Type", "application/octet-stream");
    http.setRequestProperty(Protocol.CLIENT, Product.VERSION);
    manner.headers().forEach(http::setRequestProperty);
    String user = address.get("user");
    if (user != null) {
      String login = user + ":" + Objects.requireNonNullElse(address.get("password"), "");
      http.setRequestProperty(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
    }
    return http;
  }

  private void check(int status, boolean ours) throws SQLException {
    if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
      throw SqlStates.of(
          SqlStates.BAD_LOGIN,
          address.get("user") == null
              ? "The server at " + address.server() + " needs a user and a password"
              : "Wrong user name or password for " + address.server());
    } else if (status != HttpURLConnection.HTTP_OK
        && status != HttpURLConnection.HTTP_INTERNAL_ERROR) {
      throw failure("it answers with the HTTP status " + status, null);
    } else if (!ours) {
      throw failure("it is no AU-DB server, or one too old for this driver", null);
    }
  }

  private static String reason(IOException fault) {
    if (fault instanceof UnknownHostException) {
      return "the host is unknown";
    } else if (fault instanceof SocketTimeoutException) {
      return "it does not answer in time";
    } else if (fault instanceof SSLException) {
      return "TLS failed. Use https only if the server has --keystore, and give a truststore if"
          + " Java does not trust its certificate ("
          + fault.getMessage()
          + ")";
    }
    return Objects.requireNonNullElseGet(fault.getMessage(), fault::toString);
  }

  private SQLException failure(String reason, @Nullable IOException cause) {
    String state = everReached ? SqlStates.CONNECTION_LOST : SqlStates.CANNOT_OPEN;
    String message =
        (everReached ? "Lost the server at " : "Cannot connect to ")
            + address.server()
            + ": "
            + reason;
    return cause == null ? SqlStates.of(state, message) : SqlStates.of(state, message, cause);
  }

  private static int millis(Duration time) {
    return (int) Math.min(time.toMillis(), Integer.MAX_VALUE);
  }
}
