package org.audb.server.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.audb.core.internal.runtime.Budget;
import org.audb.jdbc.internal.session.Session;
import org.jspecify.annotations.Nullable;

/** What the server keeps for one connection. Safe across threads. */
final class Client {
  private static final int MAX_RESULTS = 1_000;
  private static final long MAX_PREPARED_CHARACTERS = 1 << 20;
  private static final int CHARACTERS_PER_ENTRY = 64;

  private final Session session;
  private final Map<Integer, Prepared> prepared = new LinkedHashMap<>();
  private final Map<Integer, OpenResult> results = new HashMap<>();
  private final Set<Budget> running = new HashSet<>();
  private boolean autoCommit = true;
  private long preparedCharacters;
  private long lastUsed = System.nanoTime();

  /** A prepared statement. */
  record Prepared(String sql, long maxRows) {
    private long weight() {
      return sql.length() + (long) CHARACTERS_PER_ENTRY;
    }
  }

  Client(Session session) {
    this.session = session;
  }

  Session session() {
    return session;
  }

  /** The setting, after any change. It has no effect, but tools read it back. */
  synchronized boolean autoCommit(@Nullable Boolean change) {
    autoCommit = change == null ? autoCommit : change;
    return autoCommit;
  }

  synchronized void touch() {
    lastUsed = System.nanoTime();
  }

  synchronized Duration idleTime() {
    return running.isEmpty() ? Duration.ofNanos(System.nanoTime() - lastUsed) : Duration.ZERO;
  }

  synchronized void begin(Budget budget) {
    running.add(budget);
  }

  synchronized void end(Budget budget) {
    running.remove(budget);
    touch();
  }

  /** The oldest are forgotten when there are many. Avatica's driver sends their SQL again. */
  synchronized void prepare(int statement, Prepared query) {
    while (!prepared.isEmpty() && preparedCharacters + query.weight() > MAX_PREPARED_CHARACTERS) {
      forget(prepared.keySet().iterator().next());
    }
    prepared.put(statement, query);
    preparedCharacters += query.weight();
  }

  synchronized @Nullable Prepared prepared(int statement) {
    return prepared.get(statement);
  }

  synchronized void keep(int statement, OpenResult result) {
    if (results.size() >= MAX_RESULTS) {
      throw RemoteFault.limit("The connection has " + MAX_RESULTS + " unread results; close some");
    }
    results.put(statement, result);
  }

  synchronized @Nullable OpenResult result(int statement) {
    return results.get(statement);
  }

  synchronized void closeResult(int statement) {
    results.remove(statement);
  }

  synchronized void closeResultsIdleFor(Duration time) {
    results.values().removeIf(result -> result.idleTime().compareTo(time) >= 0);
  }

  synchronized long unreadBytes() {
    return results.values().stream().mapToLong(OpenResult::bytes).sum();
  }

  synchronized void closeStatement(int statement) {
    results.remove(statement);
    forget(statement);
  }

  synchronized void cancelAll() {
    running.forEach(Budget::cancel);
  }

  private void forget(int statement) {
    Prepared query = prepared.remove(statement);
    preparedCharacters -= query == null ? 0 : query.weight();
  }
}
