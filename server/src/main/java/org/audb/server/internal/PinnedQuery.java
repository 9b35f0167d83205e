package org.audb.server.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;

/**
 * A query with the schema that it was prepared in.
 *
 * <p>With each execution, Avatica's driver sends back the SQL of the signature that it was given.
 * The schema rides along as a last comment, and so outlives the server's memory of the statement.
 *
 * @param maxRows zero or less for all
 */
record PinnedQuery(String sql, String schema, long maxRows) {
  private static final String MARK = "\n-- prepared in schema ";

  /** From {@link #withSchemaNote}. SQL without the note runs in the given schema. */
  static PinnedQuery read(String noted, String otherwise) {
    int mark = noted.lastIndexOf(MARK);
    try {
      return mark < 0
          ? new PinnedQuery(noted, otherwise, 0)
          : new PinnedQuery(
              noted.substring(0, mark),
              URLDecoder.decode(noted.substring(mark + MARK.length()), UTF_8),
              0);
    } catch (IllegalArgumentException e) {
      throw Codec.malformed();
    }
  }

  String withSchemaNote() {
    return sql + MARK + URLEncoder.encode(schema, UTF_8);
  }
}
