package org.audb.client.internal.remote;

/**
 * What our client and server add to Avatica's protocol, in HTTP headers, a second result and {@link
 * PackedRows}.
 *
 * <p>The server keeps no statement for our client. Each execution brings its SQL and its schema,
 * under a new statement number that the client chooses. Closing that number cancels the execution,
 * or drops the rest of its result. So nothing is lost when the server restarts, but unread rows.
 */
public final class Protocol {
  /** The versions of the two sides. With the first, a client asks for all that follows. */
  public static final String CLIENT = "AUDB-Client";

  public static final String SERVER = "AUDB-Server";

  /** The schema of this statement, URL-encoded. */
  public static final String SCHEMA = "AUDB-Schema";

  /** In seconds. The server's own limit still holds. */
  public static final String TIMEOUT = "AUDB-Timeout";

  public static final String MAX_ROWS = "AUDB-Max-Rows";

  /** Asks for the answer with all its bounds, whatever the connection's form, and its outline. */
  public static final String WHOLE = "AUDB-Whole";

  /** The second result of an execution has rows of a kind and a text. These are the kinds. */
  public static final String ROW_COUNT = "rows";

  public static final String WARNING = "warning";
  public static final String OUTLINE = "outline";

  private Protocol() {}
}
