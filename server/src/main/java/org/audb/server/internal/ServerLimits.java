package org.audb.server.internal;

import java.time.Duration;

/**
 * What the server allows its clients.
 *
 * @param timeout how long one query or listing may take
 * @param maxMemory bytes for one step of a query, and for one connection's unread results
 * @param maxRows rows in one result
 * @param maxRequestBytes the size of one request, which limits that of the SQL
 * @param idleTimeout how long a connection, or a result that is partly read, is kept unused
 */
public record ServerLimits(
    Duration timeout,
    long maxMemory,
    long maxRows,
    int maxConnections,
    int maxRequestBytes,
    Duration idleTimeout) {

  public static final ServerLimits DEFAULT =
      new ServerLimits(
          Duration.ofMinutes(1),
          Runtime.getRuntime().maxMemory() / 4,
          10_000_000,
          100,
          1 << 20,
          Duration.ofMinutes(10));
}
