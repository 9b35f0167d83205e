package org.audb.server.internal;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.apache.calcite.avatica.remote.Handler;
import org.apache.calcite.avatica.remote.Handler.HandlerResponse;
import org.apache.calcite.avatica.remote.Service;
import org.apache.calcite.avatica.remote.Service.ErrorResponse;

/**
 * One of Avatica's two serializations.
 *
 * <p>To execute a prepared statement, a client sends back its signature. That can name a class,
 * which Avatica's decoders would load and initialize, so a codec first cuts it down to the SQL.
 */
interface Codec {
  /** The codec that a request is written in. */
  static Codec of(byte[] request, Serialization expected) {
    // A protobuf request starts with the tag of its first field, which is also a line feed.
    boolean protobuf = request.length > 2 && request[0] == '\n' && request[2] == 'o';
    boolean json = request.length > 0 && request[0] == '{';
    return json || (!protobuf && expected == Serialization.JSON)
        ? new JsonCodec()
        : new ProtobufCodec();
  }

  Serialization serialization();

  String contentType();

  /**
   * Decodes a request, has the service answer it, and encodes the answer or the explained fault.
   */
  HandlerResponse<byte[]> apply(
      Service service, byte[] request, Function<Exception, RemoteFault> explain);

  byte[] encode(ErrorResponse error) throws IOException;

  default HandlerResponse<byte[]> refuse(RemoteFault fault) throws IOException {
    ErrorResponse error =
        new ErrorResponse(
            List.of(),
            fault.getErrorMessage(),
            fault.getErrorCode(),
            fault.getSqlState(),
            fault.getSeverity(),
            null);
    return new HandlerResponse<>(encode(error), Handler.HTTP_INTERNAL_SERVER_ERROR);
  }

  static RemoteFault malformed() {
    return new RemoteFault("08P01", "The request is not one of Avatica's protocol");
  }
}
