package org.audb.server.internal;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.apache.calcite.avatica.remote.Handler.HandlerResponse;
import org.apache.calcite.avatica.remote.LocalService;
import org.apache.calcite.avatica.remote.Service.RpcMetadataResponse;
import org.apache.calcite.avatica.server.AvaticaHandler;
import org.audb.jdbc.internal.source.SqlErrors;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.handler.AbstractHandler;
import org.eclipse.jetty.util.MultiMap;
import org.eclipse.jetty.util.UrlEncoded;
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
  private final Limits limits;
  private volatile RpcMetadataResponse metadata = new RpcMetadataResponse("");

  RequestHandler(
      Serialization serialization,
      @Nullable Users users,
      Clients clients,
      Workers workers,
      Limits limits) {
    this.serialization = serialization;
    this.users = users;
    this.clients = clients;
    this.workers = workers;
    this.limits = limits;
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
    // Browsers send an Origin. Without this, any web page could query a server on its reader's
    // machine.
    if (request.getHeader("Origin") != null) {
      refuse(
          request, response, HttpServletResponse.SC_FORBIDDEN, "Web pages may not use this server");
      return;
    }
    String user = users == null ? "" : users.authenticate(request.getHeader("Authorization"));
    if (user == null) {
      response.setHeader("WWW-Authenticate", "Basic realm=\"AU-DB\", charset=\"UTF-8\"");
      refuse(request, response, HttpServletResponse.SC_UNAUTHORIZED, "Wrong user name or password");
    } else if (request.getMethod().equals("POST")) {
      answer(request, response, user);
    } else {
      send(
          response,
          HttpServletResponse.SC_OK,
          "This is an AU-DB server. Connect with Avatica's JDBC driver.");
    }
  }

  private void answer(HttpServletRequest request, HttpServletResponse response, String user)
      throws IOException {
    byte[] body = readBody(request);
    // A client of the other serialization is told so in a form that it can read.
    Codec codec = Codec.of(body, serialization);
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
      if (codec.serialization() != serialization) {
        String name = serialization.name().toLowerCase(Locale.ROOT);
        throw new RemoteFault(
            SqlErrors.REJECTED, "This server needs serialization=" + name + " in the URL");
      }
      Caller caller = new Caller(user, queryOptions(request));
      LocalService service =
          new LocalService(new ServerMeta(clients, workers, limits, caller, serialization));
      service.setRpcMetadata(metadata);
      answer = codec.apply(service, body);
    } catch (RemoteFault fault) {
      answer = codec.refuse(fault);
    } catch (OutOfMemoryError | StackOverflowError e) {
      answer = codec.refuse(RemoteFault.limit("The request needs more memory than the server has"));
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

  /** Avatica's driver keeps its URL's options to itself, but those in the HTTP address arrive. */
  private static Map<String, String> queryOptions(HttpServletRequest request) {
    MultiMap<String> given = new MultiMap<>();
    try {
      if (request.getQueryString() != null) {
        UrlEncoded.decodeUtf8To(request.getQueryString(), given);
      }
    } catch (IllegalArgumentException e) {
      throw new RemoteFault(SqlErrors.BAD_OPTION, "The options after ? in the URL are malformed");
    }
    Map<String, String> options = new HashMap<>();
    given.forEach((name, values) -> options.put(name, values.get(values.size() - 1)));
    return options;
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
