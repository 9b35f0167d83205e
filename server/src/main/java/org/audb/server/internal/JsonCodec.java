package org.audb.server.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.apache.calcite.avatica.metrics.noop.NoopMetricsSystem;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.apache.calcite.avatica.remote.Handler.HandlerResponse;
import org.apache.calcite.avatica.remote.JsonHandler;
import org.apache.calcite.avatica.remote.JsonService;
import org.apache.calcite.avatica.remote.Service;

/** Requests and answers in JSON. */
final class JsonCodec implements Codec {
  @Override
  public Serialization serialization() {
    return Serialization.JSON;
  }

  @Override
  public String contentType() {
    return "application/json;charset=utf-8";
  }

  @Override
  public HandlerResponse<byte[]> apply(
      Service service, byte[] request, Function<Exception, RemoteFault> explain) {
    HandlerResponse<String> answer =
        new JsonHandler(service, NoopMetricsSystem.getInstance()) {
          @Override
          public HandlerResponse<String> convertToErrorResponse(Exception fault) {
            return super.convertToErrorResponse(explain.apply(fault));
          }
        }.apply(clean(request));
    return new HandlerResponse<>(
        answer.getResponse().getBytes(StandardCharsets.UTF_8), answer.getStatusCode());
  }

  @Override
  public byte[] encode(Service.ErrorResponse error) throws IOException {
    return JsonService.MAPPER.writeValueAsBytes(error);
  }

  private static String clean(byte[] request) {
    try {
      JsonNode tree = JsonService.MAPPER.readTree(request);
      // Jackson also takes a request written as an array, which would hide its signature.
      if (!tree.isObject()) {
        throw Codec.malformed();
      }
      if (tree.path("statementHandle") instanceof ObjectNode handle) {
        JsonNode sql = handle.path("signature").path("sql");
        handle.remove("signature");
        if (sql.isTextual()) {
          handle.putObject("signature").set("sql", sql);
        }
      }
      // Avatica would answer a request that it cannot decode with a stack trace.
      JsonService.MAPPER.treeToValue(tree, Service.Request.class);
      return JsonService.MAPPER.writeValueAsString(tree);
    } catch (IOException | IllegalArgumentException e) {
      throw Codec.malformed();
    }
  }
}
