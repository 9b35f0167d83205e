package org.audb.client.internal.remote;

import java.io.IOException;
import org.apache.calcite.avatica.proto.Common.WireMessage;
import org.apache.calcite.avatica.remote.ProtobufTranslation;
import org.apache.calcite.avatica.remote.ProtobufTranslationImpl;
import org.apache.calcite.avatica.remote.Service;

/**
 * Avatica's messages as bytes. On the wire a message bears the name of its Java class. The client
 * jar moves Avatica to another package, so that no tool's own copy can clash with it, and so the
 * names are put back here.
 */
final class Envelopes {
  /** In pieces, or the build would move this text too. */
  private static final String ON_WIRE =
      String.join(".", "org", "apache", "calcite", "avatica", "proto");

  private static final String HERE = WireMessage.class.getPackageName();
  private static final ProtobufTranslation TRANSLATION = new ProtobufTranslationImpl();

  private Envelopes() {}

  static byte[] seal(Service.Request request) throws IOException {
    return rename(TRANSLATION.serializeRequest(request), HERE, ON_WIRE);
  }

  static Service.Response open(byte[] response) throws IOException {
    try {
      return TRANSLATION.parseResponse(rename(response, ON_WIRE, HERE));
    } catch (IllegalArgumentException e) {
      throw new IOException("The answer is not one of Avatica's protocol", e);
    }
  }

  private static byte[] rename(byte[] bytes, String from, String to) throws IOException {
    WireMessage message = WireMessage.parseFrom(bytes);
    return message.toBuilder().setName(message.getName().replace(from, to)).build().toByteArray();
  }
}
