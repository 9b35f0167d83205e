package org.audb.server.internal;

import java.io.IOException;
import java.util.function.Function;
import org.apache.calcite.avatica.metrics.noop.NoopMetricsSystem;
import org.apache.calcite.avatica.proto.Common;
import org.apache.calcite.avatica.proto.Requests;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.apache.calcite.avatica.remote.Handler.HandlerResponse;
import org.apache.calcite.avatica.remote.ProtobufHandler;
import org.apache.calcite.avatica.remote.ProtobufTranslationImpl;
import org.apache.calcite.avatica.remote.Service;

/** Requests and answers in protobuf. */
final class ProtobufCodec implements Codec {
  private static final CleaningTranslation TRANSLATION = new CleaningTranslation();

  @Override
  public Serialization serialization() {
    return Serialization.PROTOBUF;
  }

  @Override
  public String contentType() {
    return "application/octet-stream";
  }

  @Override
  public HandlerResponse<byte[]> apply(
      Service service, byte[] request, Function<Exception, RemoteFault> explain) {
    return new ProtobufHandler(service, TRANSLATION, NoopMetricsSystem.getInstance()) {
      @Override
      public HandlerResponse<byte[]> convertToErrorResponse(Exception fault) {
        return super.convertToErrorResponse(explain.apply(fault));
      }
    }.apply(request);
  }

  @Override
  public byte[] encode(Service.ErrorResponse error) throws IOException {
    return TRANSLATION.serializeResponse(error);
  }

  private static final class CleaningTranslation extends ProtobufTranslationImpl {
    @Override
    public Service.Request parseRequest(byte[] request) {
      try {
        return super.parseRequest(clean(request));
      } catch (IOException | RuntimeException e) {
        throw Codec.malformed();
      }
    }

    private static byte[] clean(byte[] request) throws IOException {
      Common.WireMessage message = Common.WireMessage.parseFrom(request);
      if (!message.getName().equals(Requests.ExecuteRequest.class.getName())) {
        return request;
      }
      Requests.ExecuteRequest.Builder execute =
          Requests.ExecuteRequest.parseFrom(message.getWrappedMessage()).toBuilder();
      String sql = execute.getStatementHandle().getSignature().getSql();
      execute.getStatementHandleBuilder().setSignature(Common.Signature.newBuilder().setSql(sql));
      return message.toBuilder()
          .setWrappedMessage(execute.build().toByteString())
          .build()
          .toByteArray();
    }
  }
}
