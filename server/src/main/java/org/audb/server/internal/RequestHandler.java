package org.audb.server.internal;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.Function;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.apache.calcite.avatica.remote.Handler.HandlerResponse;
import org.apache.calcite.avatica.remote.LocalService;
import org.apache.calcite.avatica.remote.Service.RpcMetadataResponse;
import org.apache.calcite.avatica.server.AvaticaHandler;
import org.audb.client.internal.remote.Protocol;
import org.audb.client.internal.value.Product;
import org.audb.client.internal.value.SqlStates;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.handler.AbstractHandler;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP side: who may ask, and how much. Refusals that a SQL user should read have status 500,
 * the only one whose body Avatica's driver shows; on 503 it would try again for ever.
 */
final class RequestHandler extends AbstractHandler implements AvaticaHandler {
  /** A client reads no answer until it has sent its request, so this much is read and dropped. */
  private static final long MAX_DROPPED_BYTES = 256L << 20;

  private final Serialization serialization;
  private final @Nullable Users users;
  private final Clients clients;
  private final Workers workers;
  private final ServerLimits limits;
  private final ServerLog log;
  private final QueryDesk desk;
  private volatile RpcMetadataResponse metadata = new RpcMetadataResponse("");

  RequestHandler(
      Serialization serialization,
      @Nullable Users users,
      Clients clients,
      Workers workers,
      ServerLimits limits,
      ServerLog log) {
    this.serialization = serialization;
    this.users = users;
    this.clients = clients;
    this.workers = workers;
    this.limits = limits;
    this.log = log;
    this.desk = new QueryDesk(clients, workers, limits, log);
  }

  @Override
  public void setServerRpcMetadata(RpcMetadataResponse metadata) {
    this.metadata = metadata;
  }

  @Override
  public void handle(
      String target, Request base, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    base.setHandled(true);
    response.setHeader(Protocol.SERVER, Product.VERSION);
    // Browsers send an Origin. Without this, any web page could query a server on its reader's
    // machine.
    if (request.getHeader("Origin") != null) {
      log.refused(request.getRemoteAddr(), "", "The request came from a web page");
      refuse(
          request, response, HttpServletResponse.SC_FORBIDDEN, "Web pages may not use this server");
      return;
    }
    String login = request.getHeader("Authorization");
    String user = users == null ? "" : users.authenticate(login);
    if (user == null) {
      // Avatica's driver always tries without a login first.
      if (users != null && (login != null || request.getHeader(Protocol.CLIENT) != null)) {
        String reason = login == null ? "No user name was given" : "Wrong user name or password";
        log.refused(request.getRemoteAddr(), users.knownName(login), reason);
      }
      response.setHeader("WWW-Authenticate", "Basic realm=\"AU-DB\", charset=\"UTF-8\"");
      refuse(request, response, HttpServletResponse.SC_UNAUTHORIZED, "Wrong user name or password");
    } else if (request.getMethod().equals("POST")) {
      answer(request, response, user);
    } else {
      send(
          response,
          HttpServletResponse.SC_OK,
          "This is an AU-DB server. Connect with its JDBC driver, or with Avatica's.");
    }
  }

  private void answer(HttpServletRequest request, HttpServletResponse response, String user)
      throws IOException {
    byte[] body = readBody(request);
    // Our client always speaks protobuf. Any other is told of a mismatch in a form it can read.
    Codec codec = Codec.of(body, serialization);
    Function<Exception, RemoteFault> explain = fault -> explain(fault, request, user);
    HandlerResponse<byte[]> answer;
    try {
      if (body.length > limits.maxRequestBytes()) {
        drop(request.getInputStream());
        throw RemoteFault.limit(
            String.format(
                Locale.ROOT,
                "The request is longer than the server's limit of %,d bytes",
                limits.maxRequestBytes()));
      }
      Caller caller = Caller.of(request, user);
      if (codec.serialization() != serialization && !caller.ours()) {
        String name = serialization.name().toLowerCase(Locale.ROOT);
        throw new RemoteFault(
            SqlStates.REJECTED, "This server needs serialization=" + name + " in the URL");
      }
      boolean json = codec.serialization() == Serialization.JSON;
      LocalService service = new LocalService(new ServerMeta(clients, workers, desk, caller, json));
      service.setRpcMetadata(metadata);
      answer = codec.apply(service, body, explain);
    } catch (RemoteFault fault) {
      answer = codec.refuse(explain.apply(fault));
    } catch (OutOfMemoryError | StackOverflowError e) {
      answer =
          codec.refuse(
              explain.apply(
                  RemoteFault.limit("The request needs more memory than the server has")));
    }
    response.setStatus(answer.getStatusCode());
    response.setContentType(codec.contentType());
    response.setContentLength(answer.getResponse().length);
    response.getOutputStream().write(answer.getResponse());
  }

  /** One byte past the limit at most. Avatica's JSON protocol also allows a header for a body. */
  private byte[] readBody(HttpServletRequest request) throws IOException {
    String header = request.getHeader("request");
    return header == null
        ? request.getInputStream().readNBytes(limits.maxRequestBytes() + 1)
        : header.getBytes(StandardCharsets.UTF_8);
  }

  /** Every fault passes here on its way to a client. */
  private RemoteFault explain(Exception fault, HttpServletRequest request, String user) {
    RemoteFault told =
        fault instanceof RemoteFault ours
            ? ours
            : RemoteFault.of(clients.source().translate(fault));
    log.failed(request.getRemoteAddr(), user, told);
    return told;
  }

  private static void refuse(
      HttpServletRequest request, HttpServletResponse response, int status, String text)
      throws IOException {
    drop(request.getInputStream());
    send(response, status, text);
  }

  private static void send(HttpServletResponse response, int status, String text)
      throws IOException {
    response.setStatus(status);
    response.setContentType("text/plain;charset=utf-8");
    response.getWriter().println(text);
  }

  private static void drop(InputStream body) throws IOException {
    ByteStreams.exhaust(ByteStreams.limit(body, MAX_DROPPED_BYTES));
  }
}
